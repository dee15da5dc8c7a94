/** The terms of a score that come from the order of a user's history. */
@NullMarked
package dev.reelhouse.modeling.scoring.sequence;

import org.jspecify.annotations.NullMarked;
