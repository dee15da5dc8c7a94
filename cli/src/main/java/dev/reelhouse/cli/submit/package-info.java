/** Hands a command to {@code spark-submit}, and brings its output back. */
@NullMarked
package dev.reelhouse.cli.submit;

import org.jspecify.annotations.NullMarked;
