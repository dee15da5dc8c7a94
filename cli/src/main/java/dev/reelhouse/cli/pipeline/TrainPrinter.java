package dev.reelhouse.cli.pipeline;

import dev.reelhouse.modeling.TrainSummary;
import dev.reelhouse.modeling.compare.Verdict;
import dev.reelhouse.modeling.test.Measurement;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.reporting.rows.TablePrinter;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Prints what a training run measured and published. */
record TrainPrinter(TrainSummary summary, PrintWriter out) {
  void printScores() {
    if (predictsRatings()) {
      printErrors();
      out.println(
          format(
              "%,d of the %,d test rows are warm: user and movie both have training ratings.",
              rows("warm"), rows("all")));
    } else {
      out.println("There are no ratings to predict, so only lists are measured.");
    }
    printLists();
  }

  /** Adds to the summary how the models compared with the published ones, and which were chosen. */
  void reportOutcome(Summary run) {
    Verdict verdict = summary.verdict();
    if (verdict.keepsPublished()) {
      run.warn(verdict.text());
      return;
    }
    if (!verdict.text().isEmpty()) {
      run.addOnSuccess(verdict.text());
    }
    if (summary.options().model() == null) {
      Stream.of(summary.ratings(), summary.lists())
          .filter(choice -> choice.sweeps() == 0 && !choice.equals(TrainSummary.Choice.NONE))
          .forEach(
              choice ->
                  run.addOnSuccess(
                      "Chose the " + choice.model() + " baseline: " + whyABaseline() + "."));
    }
    run.addOnSuccess(
        format(
            "Refitted to all %s of %,d users and %,d movies. The settings are in model_settings.",
            !predictsRatings() ? "events" : summary.usedEvents() ? "ratings and events" : "ratings",
            summary.users(),
            summary.movies()));
  }

  private void printErrors() {
    List<String> models = modelsWith("rmse");
    List<String> header = new ArrayList<>(List.of("RMSE (MAE)", "test rows"));
    header.addAll(models);
    try (RowPrinter table = new TablePrinter(out, header)) {
      for (String slice : TrainSummary.SLICES) {
        List<Object> row = new ArrayList<>(List.of(slice, format("%,9d", rows(slice))));
        models.forEach(model -> row.add(pair("%.4f (%.4f)", model, slice, "rmse", "mae")));
        table.row(row.toArray());
      }
      List<Object> interval = new ArrayList<>(List.of("all, 95%", ""));
      models.forEach(model -> interval.add(pair("%.4f-%.4f", model, "all", "rmseLow", "rmseHigh")));
      table.row(interval.toArray());
    }
  }

  private void printLists() {
    List<String> header =
        List.of(
            "Lists",
            "users",
            "nDCG@10",
            "recall@10",
            "coverage",
            "hit@10",
            "novelty",
            "diversity",
            "nDCG, 95%");
    try (RowPrinter table = new TablePrinter(out, header)) {
      for (String model : modelsWith("hit@10")) {
        List<Object> row = new ArrayList<>();
        row.add(model);
        row.add(summary.find(model, "all", "hit@10").orElseThrow().rowCount());
        Stream.of("ndcg", "recall", "coverage", "hit", "novelty", "diversity")
            .forEach(metric -> row.add(figure(model, metric + "@10")));
        row.add(pair("%.4f-%.4f", model, "all", "ndcg@10Low", "ndcg@10High"));
        table.row(row.toArray());
      }
    }
  }

  private String figure(String model, String metric) {
    return summary.find(model, "all", metric).map(m -> format("%.4f", m.value())).orElse("-");
  }

  private boolean predictsRatings() {
    return !summary.ratings().equals(TrainSummary.Choice.NONE);
  }

  private String whyABaseline() {
    if (!summary.tried()) {
      return "there are too few ratings to try a model on";
    }
    return (summary.warnings().isEmpty() ? "no model" : "no model that fits the memory")
        + " beat it on the validation rows";
  }

  private List<String> modelsWith(String metric) {
    return summary.measurements().stream()
        .filter(m -> m.metric().equals(metric))
        .map(Measurement::model)
        .distinct()
        .toList();
  }

  private String pair(String pattern, String model, String slice, String first, String second) {
    return summary.find(model, slice, first).isEmpty()
        ? "-"
        : format(pattern, value(model, slice, first), value(model, slice, second));
  }

  private long rows(String slice) {
    return summary.find("mean", slice, "rmse").map(Measurement::rowCount).orElse(0L);
  }

  private double value(String model, String slice, String metric) {
    return summary.find(model, slice, metric).orElseThrow().value();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
