/** Serves the published models: predictions, lists and fold-in. Start at {@link Published}. */
@NullMarked
package dev.reelhouse.modeling.scoring;

import org.jspecify.annotations.NullMarked;
