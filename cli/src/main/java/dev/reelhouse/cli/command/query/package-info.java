/** The commands that answer from what is published, and change nothing. */
@NullMarked
package dev.reelhouse.cli.command.query;

import org.jspecify.annotations.NullMarked;
