package dev.reelhouse.modeling;

import dev.reelhouse.modeling.compare.RegressionGate;
import dev.reelhouse.modeling.compare.Verdict;
import dev.reelhouse.modeling.matrix.MatrixSize;
import dev.reelhouse.modeling.plan.FittedModels;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.publish.ModelPublisher;
import dev.reelhouse.modeling.read.TrainingData;
import dev.reelhouse.modeling.test.Evaluation;
import dev.reelhouse.modeling.test.TestResults;
import dev.reelhouse.modeling.tune.Tuning;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.write.Draft;

/** The {@code train} command, as five steps. Each step has a package of its own. */
public final class Train {
  private Train() {}

  /**
   * Stages and audits the model's tables.
   *
   * @param allowWorse whether to publish without a comparison with the published models, and to
   *     leave out a model that does not fit the memory instead of refusing
   */
  public static TrainSummary run(
      Draft draft, TrainOptions options, boolean allowWorse, Progress progress) {
    try (TrainingData data = TrainingData.read(draft, options, progress)) {
      Plan plan = Tuning.choose(data, allowWorse);
      TestResults tested = Evaluation.test(data, plan);
      Verdict verdict;
      try (FittedModels models = tested.models()) {
        verdict = allowWorse ? Verdict.NONE : RegressionGate.compare(data, plan, models);
      }
      MatrixSize published = ModelPublisher.stage(data, plan, tested.measurements(), verdict);
      return TrainSummary.of(data, plan, tested.measurements(), published, verdict);
    }
  }
}
