/** The commands that make or download input files. */
@NullMarked
package dev.reelhouse.cli.command.data;

import org.jspecify.annotations.NullMarked;
