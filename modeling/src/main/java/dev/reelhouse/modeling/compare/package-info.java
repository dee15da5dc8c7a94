/** Step 4 of {@code train}: keeps out models that are clearly worse than the published ones. */
@NullMarked
package dev.reelhouse.modeling.compare;

import org.jspecify.annotations.NullMarked;
