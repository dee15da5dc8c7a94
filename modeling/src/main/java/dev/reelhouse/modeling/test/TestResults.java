package dev.reelhouse.modeling.test;

import dev.reelhouse.modeling.plan.FittedModels;
import java.util.List;

/**
 * What the test of a plan gives.
 *
 * @param models the two chosen models as they were tested, for the caller to close
 */
public record TestResults(List<Measurement> measurements, FittedModels models) {}
