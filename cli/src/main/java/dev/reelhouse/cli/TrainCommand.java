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
    Train.Summary summary =
        session.write(
            Schema.builtIn(), draft -> Train.run(draft, flags.options(), session.progress()));
    print(summary, session.out());
  }

  /** The short form, which is part of the summary of {@code run}. */
  static void print(Train.Summary summary, PrintWriter out) {
    new TrainPrinter(summary, out).print();
  }
}
