package dev.reelhouse.cli.option;

import picocli.CommandLine.Option;

/** The option of steps that are skipped when nothing has changed. */
public final class ForceFlag {
  @Option(
      names = "--force",
      order = 81,
      description = "Repeat steps that would be skipped because their inputs have not changed.")
  public boolean force;
}
