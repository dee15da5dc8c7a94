/** The ratings and events on each side of the split's cut, as queries. */
@NullMarked
package dev.reelhouse.modeling.split;

import org.jspecify.annotations.NullMarked;
