/** What the steps of {@code train} share: its options, the chosen models, and their fits. */
@NullMarked
package dev.reelhouse.modeling.plan;

import org.jspecify.annotations.NullMarked;
