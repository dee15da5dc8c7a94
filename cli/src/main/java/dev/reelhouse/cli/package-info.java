/** The entry point. Results go to standard output, progress to standard error, logs to a file. */
@NullMarked
package dev.reelhouse.cli;

import org.jspecify.annotations.NullMarked;
