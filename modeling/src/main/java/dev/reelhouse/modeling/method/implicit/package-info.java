/** Lists from who rated what: ALS for implicit feedback, and a neighbourhood model. */
@NullMarked
package dev.reelhouse.modeling.method.implicit;

import org.jspecify.annotations.NullMarked;
