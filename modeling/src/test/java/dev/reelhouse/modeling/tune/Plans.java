package dev.reelhouse.modeling.tune;

import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.read.Objective;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.build.Split;
import java.util.Optional;

/** Tunes on given rows, with no warehouse and no limit on memory. */
public final class Plans {
  private Plans() {}

  public static Plan of(
      Objective objective,
      TrainingSet training,
      TrainOptions options,
      Split split,
      double trainRatio) {
    return new Planner(objective, training, options, fit -> Optional.empty(), Progress.SILENT)
        .plan(split, trainRatio);
  }
}
