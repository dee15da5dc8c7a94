/** Step 3 of {@code train}: scores the models on the test rows. Start at {@link Evaluation}. */
@NullMarked
package dev.reelhouse.modeling.test;

import org.jspecify.annotations.NullMarked;
