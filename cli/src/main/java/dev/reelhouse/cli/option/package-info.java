/** Options that several commands share. */
@NullMarked
package dev.reelhouse.cli.option;

import org.jspecify.annotations.NullMarked;
