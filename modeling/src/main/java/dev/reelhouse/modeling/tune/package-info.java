/**
 * Step 2 of {@code train}: tunes and chooses models on validation rows. Start at {@link Tuning}.
 */
@NullMarked
package dev.reelhouse.modeling.tune;

import org.jspecify.annotations.NullMarked;
