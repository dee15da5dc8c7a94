/** The train step: chooses, evaluates, refits and publishes models. Start at {@link Train}. */
@NullMarked
package dev.reelhouse.modeling;

import org.jspecify.annotations.NullMarked;
