/**
 * The warehouse: tables defined in SQL files, written aside, audited and switched in.
 *
 * <p>A {@link dev.reelhouse.warehouse.Run} writes, with Spark. A {@link
 * dev.reelhouse.warehouse.Snapshot} reads what is published, without it.
 */
@NullMarked
package dev.reelhouse.warehouse;

import org.jspecify.annotations.NullMarked;
