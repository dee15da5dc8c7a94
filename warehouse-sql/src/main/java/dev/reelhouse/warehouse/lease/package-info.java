/** The lock that admits one writer, and the fencing that stops a writer that has lost it. */
@NullMarked
package dev.reelhouse.warehouse.lease;

import org.jspecify.annotations.NullMarked;
