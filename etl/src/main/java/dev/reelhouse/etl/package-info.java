/**
 * Files to checked rows to base tables, and two ways to come by files.
 *
 * <p>{@link dev.reelhouse.etl.Load} takes four steps. {@code Inventory} says which file holds which
 * table. A {@code Source} is a file whose form has been detected, cut into chunks. A {@code Batch}
 * parses one table's chunks in parallel and judges their rows. {@code Delivery} stages the result.
 */
@NullMarked
package dev.reelhouse.etl;

import org.jspecify.annotations.NullMarked;
