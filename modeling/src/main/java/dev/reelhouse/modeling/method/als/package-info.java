/** Alternating least squares with biases. */
@NullMarked
package dev.reelhouse.modeling.method.als;

import org.jspecify.annotations.NullMarked;
