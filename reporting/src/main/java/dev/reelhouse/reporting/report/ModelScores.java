package dev.reelhouse.reporting.report;

import dev.reelhouse.warehouse.Snapshot;
import java.util.List;
import java.util.Optional;

/**
 * The test results of one published pair of models.
 *
 * @param runId the run that trained them
 * @param split the kind of split that they were tested on
 * @param metrics the run's rows of model_metrics, for the slice {@code all}
 */
record ModelScores(
    String runId, String split, String ratingModel, String listModel, List<ReportRow> metrics) {
  static final String SETTINGS = "model_settings";

  /**
   * Reads the scores of the models in a snapshot.
   *
   * @param current has the metrics of all runs, which outlast their models
   */
  static ModelScores of(Snapshot trained, Snapshot current) {
    String runId = trained.version(SETTINGS).runId();
    ReportRow settings = ReportRow.all(trained, SETTINGS).get(0);
    return new ModelScores(
        runId,
        ReportRow.all(trained, "split_cuts").stream()
            .findFirst()
            .map(cut -> cut.text("split"))
            .orElse(""),
        settings.text("model"),
        settings.text("listModel"),
        ReportRow.where(
            current,
            "model_metrics",
            row -> row.text("runId").equals(runId) && row.text("slice").equals("all")));
  }

  Optional<Double> value(String model, String metric) {
    return metrics.stream()
        .filter(row -> row.text("model").equals(model) && row.text("metric").equals(metric))
        .map(row -> row.number("value"))
        .findFirst();
  }
}
