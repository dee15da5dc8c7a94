package dev.reelhouse.modeling.tune;

import dev.reelhouse.modeling.matrix.MatrixSize;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.read.Problem;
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
    List<Planner> planners =
        data.problems().stream().map(problem -> planner(data, problem)).toList();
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

  private static Planner planner(TrainingData data, Problem problem) {
    MatrixSize size = MatrixSize.of(problem.training().ratings().ratings(), problem.test());
    long heap = Runtime.getRuntime().maxMemory();
    return new Planner(
        problem.objective(),
        problem.training(),
        data.options(),
        fit -> fit.shortfall(size, heap),
        data.progress());
  }
}
