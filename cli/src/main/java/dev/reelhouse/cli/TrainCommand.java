package dev.reelhouse.cli;

import dev.reelhouse.modeling.Train;
import dev.reelhouse.warehouse.Schema;
import dev.reelhouse.warehouse.Snapshot;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.apache.parquet.example.data.Group;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "train",
    description = "Tunes and evaluates models, refits them to all ratings, and publishes them.",
    footer = {
      "  reelhouse train",
      "  reelhouse train --model als --rank 64 --iterations 10 --lambda 0.05",
      "  reelhouse train --model mllib-als --rank 1 --lambda 0.01 --raw-ratings"
    })
final class TrainCommand extends BaseCommand {
  @Mixin TrainFlags flags = new TrainFlags();
  @Mixin ForceFlag force = new ForceFlag();

  @Override
  void validate() {
    flags.options();
  }

  @Override
  boolean usesSpark() {
    return true;
  }

  @Override
  void run(Session session) {
    Pipeline.run(session, Schema.builtIn(), force, steps -> steps.train(flags.options()));
    printTrials(session.warehouse().snapshot(), session.out());
  }

  /** Also part of the summary of {@code run}. */
  static void print(Train.Summary summary, PrintWriter out) {
    new TrainPrinter(summary, out).print();
  }

  /** Each trial behind the published model, where its learning curve ends. */
  private static void printTrials(Snapshot snapshot, PrintWriter out) {
    String runId = snapshot.version("model_settings").runId();
    Map<Integer, Group> ends = new TreeMap<>();
    snapshot.scan(
        "model_trials",
        point -> {
          if (point.getString("runId", 0).equals(runId)) {
            ends.merge(
                point.getInteger("trial", 0),
                point,
                BinaryOperator.maxBy(Comparator.comparingInt(p -> p.getInteger("iteration", 0))));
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
