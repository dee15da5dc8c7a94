/** The files that a scheduler needs to run the nightly flow. */
@NullMarked
package dev.reelhouse.cli.schedule;

import org.jspecify.annotations.NullMarked;
