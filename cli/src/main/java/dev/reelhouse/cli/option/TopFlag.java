package dev.reelhouse.cli.option;

import dev.reelhouse.warehouse.RefusedException;
import picocli.CommandLine.Option;

/** The option of commands that print a list of movies. */
public final class TopFlag {
  @Option(
      names = "--top",
      paramLabel = "N",
      description = "The number of movies to list. Default: ${DEFAULT-VALUE}")
  public int count = 10;

  public void validate() {
    if (count < 1) {
      throw new RefusedException("Cannot list --top " + count + " movies. Give 1 or more.");
    }
  }
}
