package dev.reelhouse.cli.command.batch;

import dev.reelhouse.cli.option.TrainFlags;
import dev.reelhouse.cli.pipeline.TrialPrinter;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.warehouse.write.Schema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "train",
    description = {
      "Tunes and evaluates models, refits the chosen ones to all ratings, and publishes" + " them."
    },
    footer = {
      "  reelhouse train",
      "  reelhouse train --model als --rank 64 --iterations 10 --lambda 0.05",
      "  reelhouse train --model mllib-als --rank 1 --lambda 0.01 --raw-ratings"
    })
public final class TrainCommand extends StepCommand {
  @Mixin TrainFlags flags = new TrainFlags();

  @Override
  protected void validate() {
    super.validate();
    flags.options();
  }

  @Override
  protected void run(Session session) {
    runSteps(session, Schema.builtIn(), steps -> steps.train(flags.options(), flags.allowWorse));
    TrialPrinter.print(session.warehouse().snapshot(), session.out());
  }
}
