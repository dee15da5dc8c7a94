package dev.reelhouse.modeling.tune;

import dev.reelhouse.modeling.matrix.MatrixSize;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.read.Fold;
import dev.reelhouse.modeling.read.TrainingData;
import java.util.List;

/** Chooses the models and their settings, from the training rows alone. */
public final class Tuning {
  private Tuning() {}

  /**
   * Returns what is to be tested and published.
   *
   * @param mayLeaveOut whether a model that does not fit the memory is left out. If not, the run is
   *     refused before any model is fitted.
   */
  public static Plan choose(TrainingData data, boolean mayLeaveOut) {
    List<Planner> planners = data.folds().stream().map(fold -> planner(data, fold)).toList();
    if (!mayLeaveOut) {
      planners.forEach(Planner::requireRoomForCandidates);
    }
    double training = data.draft().rowCount("trainingData");
    double trainRatio = training / (training + data.draft().rowCount("testData"));
    return planners.stream()
        .map(planner -> planner.plan(data.split(), trainRatio))
        .reduce(Plan::with)
        .orElseThrow();
  }

  private static Planner planner(TrainingData data, Fold fold) {
    MatrixSize size = MatrixSize.of(fold.training().ratings().ratings(), fold.test());
    long heap = Runtime.getRuntime().maxMemory();
    return new Planner(
        fold.objective(),
        fold.training(),
        data.options(),
        fit -> fit.shortfall(size, heap),
        data.progress());
  }
}
