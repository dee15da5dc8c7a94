package dev.reelhouse.modeling.test;

import dev.reelhouse.modeling.plan.FittedModels;
import java.util.List;

/**
 * The results of scoring a plan's models on the test rows.
 *
 * @param models the two chosen models as they were tested, for the caller to close
 */
public record TestResults(List<Measurement> measurements, FittedModels models) {}
