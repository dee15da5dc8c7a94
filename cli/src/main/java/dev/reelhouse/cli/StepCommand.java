package dev.reelhouse.cli;

import picocli.CommandLine.Mixin;

/** A command that runs steps of the {@link Pipeline}, on Spark. */
abstract class StepCommand extends BaseCommand {
  @Mixin ForceFlag force = new ForceFlag();

  @Override
  protected final boolean usesSpark() {
    return true;
  }
}
