/** Builds every table that has a query, in order. Start at {@link Build}. */
@NullMarked
package dev.reelhouse.warehouse.build;

import org.jspecify.annotations.NullMarked;
