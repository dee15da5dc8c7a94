/**
 * The predictions and lists that users get after a train, which evaluation scores by the same code.
 * It needs no Spark.
 */
@NullMarked
package dev.reelhouse.modeling.serving;

import org.jspecify.annotations.NullMarked;
