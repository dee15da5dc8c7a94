/**
 * Reads what is published, with no Spark: start at {@link Warehouse}. Also holds the exceptions,
 * values and rules that every module shares.
 */
@NullMarked
package dev.reelhouse.warehouse;

import org.jspecify.annotations.NullMarked;
