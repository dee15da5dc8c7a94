/** Spark MLlib's own ALS. */
@NullMarked
package dev.reelhouse.modeling.method.mllib;

import org.jspecify.annotations.NullMarked;
