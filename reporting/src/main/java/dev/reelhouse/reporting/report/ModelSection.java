package dev.reelhouse.reporting.report;

import dev.reelhouse.warehouse.Snapshot;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The report's section on the models: their metrics, settings for lists, and trials. */
record ModelSection(Snapshot snapshot) {
  Map<String, Object> values(ModelScores scores) {
    String runId = scores.runId();
    List<ReportRow> history = ReportRow.all(snapshot, "model_metrics");
    ModelVerdict verdict = ModelVerdict.of(scores);
    Map<String, Object> values = new HashMap<>();
    values.put("findings", verdict.findings());
    values.put("concerns", verdict.concerns());
    values.put("model", scores.ratingModel());
    values.put("modelRun", runId);
    values.put("listModel", scores.listModel());
    values.put(
        "newerWasKeptOut",
        history.stream().anyMatch(row -> row.text("runId").compareTo(runId) > 0));
    values.put(
        "modelIsStale",
        Stream.of("ratings", "events")
            .map(snapshot.tables()::get)
            .anyMatch(
                rows -> rows != null && rows.rowCount() > 0 && runId.compareTo(rows.runId()) < 0));
    values.put("metrics", metrics(history, runId));
    scores
        .lastTime()
        .ifPresent(before -> values.put("metricsBefore", metrics(history, before.runId())));
    values.put("paired", scores.paired());
    ReportRow.each(snapshot, "list_settings", row -> values.put("listSettings", row));
    addTrials(
        values, ReportRow.where(snapshot, "model_trials", row -> row.text("runId").equals(runId)));
    return values;
  }

  /** Returns a run's metrics, keyed by metric, then model, then slice. */
  private static Map<String, Map<String, Map<String, ReportRow>>> metrics(
      List<ReportRow> history, String run) {
    Map<String, Map<String, Map<String, ReportRow>>> metrics = new LinkedHashMap<>();
    for (ReportRow row : history) {
      if (row.text("runId").equals(run)) {
        metrics
            .computeIfAbsent(row.text("metric"), metric -> new LinkedHashMap<>())
            .computeIfAbsent(row.text("model"), model -> new LinkedHashMap<>())
            .put(row.text("slice"), row);
      }
    }
    return metrics;
  }

  private static void addTrials(Map<String, Object> values, List<ReportRow> points) {
    points.sort(ReportRow.byNumber("trial").thenComparing(ReportRow.byNumber("iteration")));
    Map<String, ReportRow> bestOfTrial = new LinkedHashMap<>();
    Map<String, Map<Double, Double>> curves = new LinkedHashMap<>();
    for (ReportRow point : points) {
      boolean isError = point.text("metric").equals("rmse");
      bestOfTrial.merge(
          point.text("trial"),
          point,
          (best, next) -> (next.number("value") < best.number("value")) == isError ? next : best);
      if (isError && point.number("iteration") > 0) {
        curves
            .computeIfAbsent(
                point.text("trial") + ": " + point.text("model"), name -> new TreeMap<>())
            .put(point.number("iteration"), Math.rint(point.number("value") * 1e4) / 1e4);
      }
    }
    values.put("trials", List.copyOf(bestOfTrial.values()));
    if (!curves.isEmpty()) {
      values.put("curveChart", Chart.lines("sweeps", curves).json());
    }
  }
}
