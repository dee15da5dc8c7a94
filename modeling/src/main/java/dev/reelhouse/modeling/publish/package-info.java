/**
 * Step 5 of {@code train}: refits the chosen models and stages their tables. Start at {@link
 * ModelPublisher}.
 */
@NullMarked
package dev.reelhouse.modeling.publish;

import org.jspecify.annotations.NullMarked;
