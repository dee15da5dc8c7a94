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
  /** Returns empty if no model is published. */
  static Optional<ModelScores> of(Snapshot snapshot) {
    return ReportRow.all(snapshot, "model_settings").stream()
        .findFirst()
        .map(
            settings -> {
              String runId = snapshot.version("model_settings").runId();
              return new ModelScores(
                  runId,
                  ReportRow.all(snapshot, "split_cuts").stream()
                      .findFirst()
                      .map(cut -> cut.text("split"))
                      .orElse(""),
                  settings.text("model"),
                  settings.text("listModel"),
                  List.of());
            });
  }

  /** Adds the metrics, which outlast a model and so are read from the current tables. */
  ModelScores withMetricsFrom(Snapshot current) {
    return new ModelScores(
        runId,
        split,
        ratingModel,
        listModel,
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
