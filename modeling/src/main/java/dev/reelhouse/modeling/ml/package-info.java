/** Reelhouse's ALS as a stage of a Spark ML pipeline. Start at {@link BiasedAls}. */
@NullMarked
package dev.reelhouse.modeling.ml;

import org.jspecify.annotations.NullMarked;
