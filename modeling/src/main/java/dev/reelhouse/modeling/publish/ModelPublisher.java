package dev.reelhouse.modeling.publish;

import dev.reelhouse.modeling.compare.Verdict;
import dev.reelhouse.modeling.matrix.MatrixSize;
import dev.reelhouse.modeling.plan.FittedModels;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.read.AllRows;
import dev.reelhouse.modeling.read.TrainingData;
import dev.reelhouse.modeling.test.Measurement;
import java.util.List;

/** Refits the chosen models to all rows, and stages their tables for the run's commit. */
public final class ModelPublisher {
  private ModelPublisher() {}

  /**
   * Stages and audits the tables. If the verdict keeps the published models, only the metrics and
   * the trials are staged.
   *
   * @return the users and movies that the models were refitted to; zeros if they were not
   */
  public static MatrixSize stage(
      TrainingData data, Plan plan, List<Measurement> measurements, Verdict verdict) {
    ModelTables tables = new ModelTables(data.draft());
    MatrixSize size =
        verdict.keepsPublished() ? new MatrixSize(0, 0, 0, 0) : refit(data, plan, tables);
    tables.stageHistory(plan, measurements, !verdict.keepsPublished());
    data.progress().step("Checking the model's tables");
    data.draft().audit();
    return size;
  }

  private static MatrixSize refit(TrainingData data, Plan plan, ModelTables tables) {
    data.progress().step("Reading all " + (plan.ratings().isPresent() ? "ratings" : "events"));
    try (AllRows rows = data.allRows(plan);
        AllRows.Matrices matrices = rows.matrices()) {
      data.closeSplit();
      try (FittedModels models = matrices.refit(plan, data::withAllSideData)) {
        data.progress().step("Writing the factors");
        ModelRows modelRows = ModelRows.of(data.withAllSideData(matrices.forLists()), models);
        tables.stageModels(plan, modelRows);
      }
      return matrices.forLists().size();
    }
  }
}
