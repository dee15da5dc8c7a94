/** The default list model: a weighted sum of the others. */
@NullMarked
package dev.reelhouse.modeling.method.blend;

import org.jspecify.annotations.NullMarked;
