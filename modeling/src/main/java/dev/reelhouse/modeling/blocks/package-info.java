/** Values in blocks, on Spark's executors or on the driver, and the ways of working on them. */
@NullMarked
package dev.reelhouse.modeling.blocks;

import org.jspecify.annotations.NullMarked;
