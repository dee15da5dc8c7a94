/**
 * The train step: chooses, evaluates, refits and publishes models. Start at {@link Train}.
 *
 * <p>A constant that is "our choice" comes from no paper. Its comment gives how far it moves a
 * score on validation rows; docs/code.md has the method.
 */
@NullMarked
package dev.reelhouse.modeling;

import org.jspecify.annotations.NullMarked;
