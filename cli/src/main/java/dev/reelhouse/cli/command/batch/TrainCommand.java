package dev.reelhouse.cli.command.batch;

import dev.reelhouse.cli.option.ListFlags;
import dev.reelhouse.cli.option.TrainFlags;
import dev.reelhouse.cli.pipeline.ListSteps;
import dev.reelhouse.cli.pipeline.TrialPrinter;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.warehouse.write.Schema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "train",
    description = {
      "Tunes and evaluates models, refits the chosen ones to all ratings, and publishes"
          + " them with their lists.",
      "If only the rule, the attributes or the options of the lists have changed, it makes new lists without a fit."
    },
    footer = {
      "  reelhouse train",
      "  reelhouse train --eligible item.available --list-length 20 --explore 2",
      "  reelhouse train --model als --rank 64 --iterations 10 --lambda 0.05",
      "  reelhouse train --model mllib-als --rank 1 --lambda 0.01 --raw-ratings"
    })
public final class TrainCommand extends StepCommand {
  @Mixin TrainFlags flags = new TrainFlags();
  @Mixin ListFlags lists = new ListFlags();

  @Override
  protected void validate() {
    super.validate();
    flags.options();
    lists.options();
  }

  @Override
  protected void run(Session session) {
    runSteps(
        session,
        Schema.builtIn(),
        steps -> {
          ListSteps listing = steps.lists(lists.options());
          listing.applyRule();
          steps.train(flags.options(), listing, flags.allowWorse);
        });
    TrialPrinter.print(session.warehouse().snapshot(), session.out());
  }
}
