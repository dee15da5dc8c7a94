/** Who may write: the lock, and the fence that stops a writer which has lost it. */
@NullMarked
package dev.reelhouse.warehouse.turn;

import org.jspecify.annotations.NullMarked;
