/** Dense linear algebra on floats, with SIMD loops where Java offers them. */
@NullMarked
package dev.reelhouse.modeling.scoring.algebra;

import org.jspecify.annotations.NullMarked;
