/** Measures of predictions and of lists against held-out ratings. */
@NullMarked
package dev.reelhouse.modeling.evaluation;

import org.jspecify.annotations.NullMarked;
