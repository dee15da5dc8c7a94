/** Starts and watches the processes of the online half. */
@NullMarked
package dev.reelhouse.cli.process;

import org.jspecify.annotations.NullMarked;
