/** What the factor models predict for users and movies that have no ratings. */
@NullMarked
package dev.reelhouse.modeling.method.cold;

import org.jspecify.annotations.NullMarked;
