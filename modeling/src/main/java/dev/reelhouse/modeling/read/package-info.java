/** Step 1 of {@code train}: reads the split and the side data. Start at {@link TrainingData}. */
@NullMarked
package dev.reelhouse.modeling.read;

import org.jspecify.annotations.NullMarked;
