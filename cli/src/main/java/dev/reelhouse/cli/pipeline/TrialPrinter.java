package dev.reelhouse.cli.pipeline;

import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.reporting.rows.TablePrinter;
import dev.reelhouse.warehouse.Snapshot;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.apache.parquet.example.data.Group;

/** Prints each tuning trial of the latest training, at the best point of its learning curve. */
public final class TrialPrinter {
  private TrialPrinter() {}

  public static void print(Snapshot snapshot, PrintWriter out) {
    String runId = snapshot.version("model_metrics").runId();
    // Only rating models have curves, and their metric is an error, so the lowest point is best.
    Map<Integer, Group> ends = new TreeMap<>();
    snapshot.scan(
        "model_trials",
        point -> {
          if (point.getString("runId", 0).equals(runId)) {
            ends.merge(
                point.getInteger("trial", 0),
                point,
                BinaryOperator.minBy(Comparator.comparingDouble(p -> p.getDouble("value", 0))));
          }
        });
    if (ends.isEmpty()) {
      return;
    }
    out.println();
    List<String> header =
        List.of("Trial in trainingData", "settings", "sweeps", "metric", "value", "");
    try (RowPrinter table = new TablePrinter(out, header)) {
      for (Group end : ends.values()) {
        table.row(
            end.getString("model", 0),
            end.getString("settings", 0),
            end.getInteger("iteration", 0),
            end.getString("metric", 0),
            end.getDouble("value", 0),
            end.getBoolean("chosen", 0) ? "chosen" : "");
      }
    }
  }
}
