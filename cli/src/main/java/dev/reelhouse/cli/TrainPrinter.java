package dev.reelhouse.cli;

import dev.reelhouse.modeling.Measurement;
import dev.reelhouse.modeling.ModelName;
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
    out.println(
        format(
            "Published %s, refitted to all ratings of %,d users and %,d movies.",
            summary.model(), summary.users(), summary.movies()));
  }

  private void printErrors() {
    List<ModelName> models =
        summary.measurements().stream()
            .filter(m -> m.metric().equals("rmse"))
            .map(Measurement::model)
            .distinct()
            .toList();
    List<String> header = new ArrayList<>(List.of("RMSE (MAE)", "test rows"));
    models.forEach(model -> header.add(model.toString()));
    try (RowPrinter table = new TablePrinter(out, header)) {
      for (Slice slice : Slice.values()) {
        List<Object> row = new ArrayList<>(List.of(slice.toString(), format("%,9d", rows(slice))));
        for (ModelName model : models) {
          row.add(
              rows(slice) == 0
                  ? "-"
                  : format("%.4f (%.4f)", value(model, slice, "rmse"), value(model, slice, "mae")));
        }
        table.row(row.toArray());
      }
    }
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
