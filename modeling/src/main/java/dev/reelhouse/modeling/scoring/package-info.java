/** Fitted models: predictions, lists and fold-in. Needs no Spark. Start at {@link Published}. */
@NullMarked
package dev.reelhouse.modeling.scoring;

import org.jspecify.annotations.NullMarked;
