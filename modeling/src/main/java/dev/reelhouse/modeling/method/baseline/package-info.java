/** The models that any other has to beat. */
@NullMarked
package dev.reelhouse.modeling.method.baseline;

import org.jspecify.annotations.NullMarked;
