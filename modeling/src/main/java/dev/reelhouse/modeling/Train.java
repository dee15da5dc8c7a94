package dev.reelhouse.modeling;

import dev.reelhouse.modeling.compare.RegressionGate;
import dev.reelhouse.modeling.compare.Verdict;
import dev.reelhouse.modeling.matrix.MatrixSize;
import dev.reelhouse.modeling.plan.FittedModels;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.publish.ModelPublisher;
import dev.reelhouse.modeling.read.FitInputs;
import dev.reelhouse.modeling.read.TrainingData;
import dev.reelhouse.modeling.test.Evaluation;
import dev.reelhouse.modeling.test.TestResults;
import dev.reelhouse.modeling.tune.Tuning;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.write.Draft;

/**
 * Runs the {@code train} command, in five steps that each have a package.
 *
 * <ol>
 *   <li>{@code read} reads the split and the side data.
 *   <li>{@code tune} tunes the models on validation rows, and chooses one to predict ratings and
 *       one to make lists.
 *   <li>{@code test} fits every model to trainingData and scores it on testData.
 *   <li>{@code compare} checks that the chosen two are not clearly worse than the published ones.
 *   <li>{@code publish} refits them to all ratings and stages their tables.
 * </ol>
 *
 * <p>The package {@code lists} then makes the stored lists from those tables, under the rule that
 * the package {@code rule} has applied. Both also run without a new fit.
 */
public final class Train {
  private Train() {}

  /** Returns text that changes whenever the models have to be fitted again. */
  public static String inputs(Draft draft) {
    return FitInputs.of(draft);
  }

  /**
   * Trains the models, then stages and audits their tables.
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
