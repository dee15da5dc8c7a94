package dev.reelhouse.cli;

import picocli.CommandLine.Option;

/** The option of steps that are skipped when nothing has changed. */
final class ForceFlag {
  @Option(
      names = "--force",
      order = 81,
      description = "Do the work even if the inputs and options have not changed.")
  boolean force;
}
