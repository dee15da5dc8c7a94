/** Ratings as blocks on Spark's executors, by user and by movie. Every method fits to these. */
@NullMarked
package dev.reelhouse.modeling.matrix;

import org.jspecify.annotations.NullMarked;
