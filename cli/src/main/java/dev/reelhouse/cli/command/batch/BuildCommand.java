package dev.reelhouse.cli.command.batch;

import dev.reelhouse.cli.option.BuildFlags;
import dev.reelhouse.cli.option.KindsFlag;
import dev.reelhouse.cli.session.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "build",
    description = "Builds the statistics and the train and test split from the loaded tables.",
    footer = {
      "  reelhouse build",
      "  reelhouse build --split user-time --train-ratio 0.8",
      "  reelhouse build --sql-dir my-tables"
    })
public final class BuildCommand extends StepCommand {
  @Mixin BuildFlags flags = new BuildFlags();
  @Mixin KindsFlag kinds = new KindsFlag();

  @Override
  protected void validate() {
    super.validate();
    kinds.meanings();
    flags.options();
  }

  @Override
  protected void run(Session session) {
    runSteps(
        session,
        flags.schema(),
        steps -> {
          steps.prepare(flags.options());
          steps.eventKinds(kinds.meanings());
          steps.build(flags.options());
          steps.tellWhatWaitsForTrain();
        });
  }
}
