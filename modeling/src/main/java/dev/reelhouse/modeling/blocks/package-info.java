/**
 * Collections partitioned into blocks, on Spark's executors or on the driver. Start at {@link
 * Blocks}.
 */
@NullMarked
package dev.reelhouse.modeling.blocks;

import org.jspecify.annotations.NullMarked;
