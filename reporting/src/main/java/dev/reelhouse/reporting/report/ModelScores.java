package dev.reelhouse.reporting.report;

import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.versions.KeptSnapshots;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/**
 * The test results of one published pair of models.
 *
 * @param runId the run that trained them
 * @param split the kind of split that they were tested on
 * @param metrics the run's rows of model_metrics, for the slice {@code all}
 * @param paired the run's rows of model_comparisons
 * @param lastTime the scores of the models that these replaced, if those are still kept
 */
record ModelScores(
    String runId,
    String split,
    String ratingModel,
    String listModel,
    List<ReportRow> metrics,
    List<ReportRow> paired,
    Optional<ModelScores> lastTime) {
  private static final String SETTINGS = "model_settings";

  /** Reads the scores of the published models; empty if none is published. */
  static Optional<ModelScores> published(Warehouse warehouse, Snapshot published) {
    if (!published.tables().containsKey(SETTINGS)) {
      return Optional.empty();
    }
    TableVersion version = published.version(SETTINGS);
    List<ReportRow> metrics =
        ReportRow.where(published, "model_metrics", row -> row.text("slice").equals("all"));
    List<ReportRow> paired =
        ReportRow.where(
            published, "model_comparisons", row -> row.text("runId").equals(version.runId()));
    try {
      KeptSnapshots kept = KeptSnapshots.of(warehouse);
      Optional<ModelScores> lastTime =
          kept.replacedBy(SETTINGS, version)
              .map(before -> of(before, metrics, List.of(), Optional.empty()));
      return Optional.of(
          of(kept.firstWith(SETTINGS, version).orElse(published), metrics, paired, lastTime));
    } catch (IOException | UncheckedIOException removed) {
      // An earlier version may expire or be deleted at any moment, and a verdict can do without it.
      return Optional.of(of(published, metrics, paired, Optional.empty()));
    }
  }

  private static ModelScores of(
      Snapshot trained,
      List<ReportRow> metricsOfAllRuns,
      List<ReportRow> paired,
      Optional<ModelScores> lastTime) {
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
        metricsOfAllRuns.stream().filter(row -> row.text("runId").equals(runId)).toList(),
        paired,
        lastTime);
  }

  /**
   * Returns the comparison of a metric with the previous model on the same rows. Of two, it takes
   * the one that had all test rows.
   */
  Optional<ReportRow> paired(String metric) {
    return paired.stream()
        .filter(row -> row.text("metric").equals(metric))
        .max(ReportRow.byNumber("rowCount"));
  }

  Optional<Double> value(String model, String metric) {
    return metrics.stream()
        .filter(row -> row.text("model").equals(model) && row.text("metric").equals(metric))
        .map(row -> row.number("value"))
        .findFirst();
  }
}
