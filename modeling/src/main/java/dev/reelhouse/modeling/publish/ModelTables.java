package dev.reelhouse.modeling.publish;

import dev.reelhouse.modeling.model.Trial;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.test.Measurement;
import dev.reelhouse.warehouse.Workers;
import dev.reelhouse.warehouse.write.Draft;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Stages the tables of one training run. */
record ModelTables(Draft draft) {
  /** Stages the model's tables. */
  void stageModels(Plan plan, ModelRows rows) {
    Dataset<Row> fitted =
        draft.rowCount("events") == 0 && plan.ratings().isPresent()
            ? draft.read("ratings")
            : rows.fitted(draft.spark());
    Workers.runAll(
        List.of(
            () -> stage("movie_vectors", rows.movieVectors()),
            () -> stage("user_factors", rows.userFactors()),
            () -> stage("movie_factors", rows.movieFactors()),
            () -> stage("model_settings", rows.settings(plan)),
            () -> draft.stage("fitted_ratings", fitted)));
  }

  /** Appends the run's metrics and trials. A trial is marked as chosen only if it is published. */
  void stageHistory(Plan plan, List<Measurement> measurements, boolean published) {
    String runId = draft.runId();
    draft.append("model_metrics", measurements.stream().map(m -> m.toRow(runId)).toList());
    List<Trial> trials = plan.trials();
    if (!trials.isEmpty() || draft.version("model_trials").isEmpty()) {
      draft.append(
          "model_trials",
          IntStream.range(0, trials.size())
              .boxed()
              .flatMap(
                  i -> trials.get(i).toRows(runId, i + 1, published && plan.chose(trials.get(i))))
              .toList());
    }
  }

  private void stage(String table, JavaRDD<Row> rows) {
    draft.stage(table, draft.spark().createDataFrame(rows, draft.schema().columns(table)));
  }
}
