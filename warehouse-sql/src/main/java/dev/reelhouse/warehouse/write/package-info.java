/** One writer's turn: tables are written aside, audited and switched in. Start at {@link Run}. */
@NullMarked
package dev.reelhouse.warehouse.write;

import org.jspecify.annotations.NullMarked;
