/** Decides what each kind of event means. Start at {@link KindsTable}. */
@NullMarked
package dev.reelhouse.warehouse.kinds;

import org.jspecify.annotations.NullMarked;
