/** The baseline models, which any other model has to beat. */
@NullMarked
package dev.reelhouse.modeling.method.baseline;

import org.jspecify.annotations.NullMarked;
