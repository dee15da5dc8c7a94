package dev.reelhouse.cli;

import dev.reelhouse.modeling.Measurement;
import dev.reelhouse.modeling.ModelName;
import dev.reelhouse.modeling.Plan;
import dev.reelhouse.modeling.Recipe;
import dev.reelhouse.modeling.Train;
import dev.reelhouse.modeling.evaluation.Slice;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Tells what a training run measured and published. */
record TrainPrinter(Train.Summary summary, PrintWriter out) {
  void print() {
    printErrors();
    out.println(
        format(
            "%,d of the %,d test rows are warm: user and movie both have training ratings.",
            rows(Slice.WARM), rows(Slice.ALL)));
    printLists();
    printChoice();
  }

  private void printErrors() {
    List<ModelName> models = modelsWith("rmse");
    List<String> header = new ArrayList<>(List.of("RMSE (MAE)", "test rows"));
    models.forEach(model -> header.add(model.toString()));
    try (RowPrinter table = new TablePrinter(out, header)) {
      for (Slice slice : Slice.values()) {
        List<Object> row = new ArrayList<>(List.of(slice.toString(), format("%,9d", rows(slice))));
        models.forEach(model -> row.add(pair("%.4f (%.4f)", model, slice, "rmse", "mae")));
        table.row(row.toArray());
      }
      List<Object> interval = new ArrayList<>(List.of("all, 95%", ""));
      models.forEach(
          model -> interval.add(pair("%.4f-%.4f", model, Slice.ALL, "rmseLow", "rmseHigh")));
      table.row(interval.toArray());
    }
  }

  private void printLists() {
    List<ModelName> models = modelsWith("ndcg@10");
    if (models.isEmpty()) {
      out.println("Lists were not measured: no known user has a liked movie among the test rows.");
      return;
    }
    try (RowPrinter table =
        new TablePrinter(out, List.of("Lists", "users", "nDCG@10", "recall@10", "coverage"))) {
      for (ModelName model : models) {
        table.row(
            model.toString(),
            summary.find(model, Slice.ALL, "ndcg@10").orElseThrow().rowCount(),
            value(model, Slice.ALL, "ndcg@10"),
            value(model, Slice.ALL, "recall@10"),
            value(model, Slice.ALL, "coverage@10"));
      }
    }
  }

  private void printChoice() {
    Plan plan = summary.plan();
    out.println(
        format(
            "Published, refitted to all ratings of %,d users and %,d movies:",
            summary.users(), summary.movies()));
    out.println("  predictions by " + describe(plan.ratings()));
    out.println("  lists by " + describe(plan.lists()));
    List<String> unused = summary.options().unused();
    if (!unused.isEmpty()) {
      out.println(summary.options().model() + " has no use for " + String.join(", ", unused) + ".");
    }
  }

  private String describe(Recipe recipe) {
    if (!recipe.describe().isEmpty()) {
      return format(
          "%s (%s, %d sweeps)", recipe.model(), recipe.describe(), recipe.settings().iterations());
    }
    if (summary.options().model() != null) {
      return recipe.model().toString();
    }
    return "the "
        + recipe.model()
        + " baseline: "
        + (summary.plan().trials().isEmpty()
            ? "there are too few ratings to try a model on"
            : "no model beat it on a part of trainingData");
  }

  private List<ModelName> modelsWith(String metric) {
    return summary.measurements().stream()
        .filter(m -> m.metric().equals(metric))
        .map(Measurement::model)
        .distinct()
        .toList();
  }

  private String pair(String pattern, ModelName model, Slice slice, String first, String second) {
    return summary.find(model, slice, first).isEmpty()
        ? "-"
        : format(pattern, value(model, slice, first), value(model, slice, second));
  }

  private long rows(Slice slice) {
    return summary.find(ModelName.MEAN, slice, "rmse").map(Measurement::rowCount).orElse(0L);
  }

  private double value(ModelName model, Slice slice, String metric) {
    return summary.find(model, slice, metric).orElseThrow().value();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
