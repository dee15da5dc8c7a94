package dev.reelhouse.cli.pipeline;

import dev.reelhouse.modeling.Measurement;
import dev.reelhouse.modeling.TrainSummary;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.reporting.rows.TablePrinter;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Tells what a training run measured and published. */
record TrainPrinter(TrainSummary summary, PrintWriter out) {
  void print() {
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
    printChoice();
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
    List<String> models = modelsWith("ndcg@10");
    if (models.isEmpty()) {
      out.println("Lists were not measured: no known user has a liked movie among the test rows.");
      return;
    }
    try (RowPrinter table =
        new TablePrinter(out, List.of("Lists", "users", "nDCG@10", "recall@10", "coverage"))) {
      for (String model : models) {
        table.row(
            model,
            summary.find(model, "all", "ndcg@10").orElseThrow().rowCount(),
            value(model, "all", "ndcg@10"),
            value(model, "all", "recall@10"),
            value(model, "all", "coverage@10"));
      }
    }
  }

  private void printChoice() {

    out.println(
        format(
            "Published, refitted to all %s of %,d users and %,d movies:",
            !predictsRatings() ? "events" : summary.usedEvents() ? "ratings and events" : "ratings",
            summary.users(),
            summary.movies()));
    if (predictsRatings()) {
      out.println("  predictions by " + describe(summary.ratings()));
    }
    out.println("  lists by " + describe(summary.lists()));
    List<String> unused = summary.options().unused();
    if (!unused.isEmpty()) {
      out.println(summary.options().model() + " has no use for " + String.join(", ", unused) + ".");
    }
  }

  private boolean predictsRatings() {
    return !summary.ratings().equals(TrainSummary.Choice.NONE);
  }

  private String describe(TrainSummary.Choice choice) {
    if (!choice.settings().isEmpty()) {
      return format("%s (%s, %d sweeps)", choice.model(), choice.settings(), choice.sweeps());
    }
    if (summary.options().model() != null) {
      return choice.model();
    }
    return "the "
        + choice.model()
        + " baseline: "
        + (!summary.tried()
            ? "there are too few ratings to try a model on"
            : "no model beat it on a part of trainingData");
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
