/** Ratings as blocks on Spark's executors, and the methods that fit models to them. */
@NullMarked
package dev.reelhouse.modeling.fit;

import org.jspecify.annotations.NullMarked;
