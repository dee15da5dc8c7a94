/** Starts and stops the child JVMs that run the modules under {@code online/}. */
@NullMarked
package dev.reelhouse.cli.process;

import org.jspecify.annotations.NullMarked;
