package dev.reelhouse.cli;

import dev.reelhouse.modeling.Train;
import dev.reelhouse.warehouse.Schema;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "train",
    description = "Tunes and evaluates models, refits them to all ratings, and publishes them.",
    footer = {
      "  reelhouse train",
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
  }

  /** The short form, which is part of the summary of {@code run}. */
  static void print(Train.Summary summary, PrintWriter out) {
    new TrainPrinter(summary, out).print();
  }
}
