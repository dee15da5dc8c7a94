/**
 * Compares two sets of models on the same rows, with paired intervals. {@link
 * dev.reelhouse.modeling.compare.RunComparison} does so for the command {@code compare}, and {@link
 * dev.reelhouse.modeling.compare.RegressionGate} as step 4 of {@code train}, to keep out models
 * that are clearly worse than the published ones.
 *
 * <p>When the published models are kept, {@code train} still stores the metrics and trials, and
 * succeeds. A {@code run} that has also loaded or built fails and publishes nothing, so that new
 * ratings are never published with the old model. {@code --allow-worse} skips this step.
 */
@NullMarked
package dev.reelhouse.modeling.compare;

import org.jspecify.annotations.NullMarked;
