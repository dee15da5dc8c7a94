/** The commands of the nightly flow, from {@code load} to {@code export}. */
@NullMarked
package dev.reelhouse.cli.command.batch;

import org.jspecify.annotations.NullMarked;
