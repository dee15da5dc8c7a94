package dev.reelhouse.modeling;

import dev.reelhouse.modeling.compare.Verdict;
import dev.reelhouse.modeling.evaluation.Slice;
import dev.reelhouse.modeling.matrix.MatrixSize;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.read.TrainingData;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.test.Measurement;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What a training run chose, measured and staged.
 *
 * @param ratings the chosen rating model
 * @param lists the chosen list model
 * @param tried whether any model was scored on validation rows
 * @param usedEvents whether the lists were fitted to events too
 * @param users the number of users with ratings or events; 0 if nothing was refitted
 * @param movies the number of movies with ratings or events; 0 if nothing was refitted
 * @param warnings one for each model that was left out for lack of memory
 */
public record TrainSummary(
    TrainOptions options,
    Choice ratings,
    Choice lists,
    boolean tried,
    boolean usedEvents,
    List<Measurement> measurements,
    long users,
    long movies,
    List<String> warnings,
    Verdict verdict) {
  /** The names of the slices of test rows that errors are reported for in model_metrics. */
  public static final List<String> SLICES =
      Arrays.stream(Slice.values()).map(Slice::toString).toList();

  /**
   * A published model.
   *
   * @param sweeps 0 for a baseline
   */
  public record Choice(String model, int sweeps) {
    /** The choice when there are no ratings to predict. */
    public static final Choice NONE = new Choice(Published.NO_MODEL, 0);

    static Choice of(ModelConfig config) {
      return new Choice(config.model().name(), config.settings().iterations());
    }
  }

  static TrainSummary of(
      TrainingData data,
      Plan plan,
      List<Measurement> measurements,
      MatrixSize published,
      Verdict verdict) {
    return new TrainSummary(
        data.options(),
        plan.ratings().map(Choice::of).orElse(Choice.NONE),
        Choice.of(plan.lists()),
        !plan.trials().isEmpty(),
        data.draft().rowCount("events") > 0,
        measurements,
        published.users(),
        published.movies(),
        plan.warnings(),
        verdict);
  }

  public Optional<Measurement> find(String model, String slice, String metric) {
    return measurements.stream()
        .filter(
            m -> m.model().equals(model) && m.slice().equals(slice) && m.metric().equals(metric))
        .findFirst();
  }
}
