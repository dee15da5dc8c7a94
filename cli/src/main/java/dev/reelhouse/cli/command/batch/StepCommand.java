package dev.reelhouse.cli.command.batch;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.option.ForceFlag;
import dev.reelhouse.cli.pipeline.Pipeline;
import picocli.CommandLine.Mixin;

/** A command that runs steps of the {@link Pipeline}, on Spark. */
abstract class StepCommand extends BaseCommand {
  @Mixin ForceFlag force = new ForceFlag();

  @Override
  protected final boolean usesSpark() {
    return true;
  }
}
