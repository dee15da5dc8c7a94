package dev.reelhouse.cli.option;

import dev.reelhouse.warehouse.kinds.Meaning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The option that says what kinds of event mean. */
public final class KindsFlag {
  @Option(
      names = "--event-kinds",
      paramLabel = "KIND=MEANING",
      split = ",",
      description =
          "What kinds of event mean: a strength of interest, ignore, or exclude to keep the movie out of that user's lists, as in play=1,like=3,impression=ignore,dislike=exclude. Later commands remember it. Default: the usual meaning of common words")
  List<String> entries = new ArrayList<>();

  public Map<String, Meaning> meanings() {
    return Meaning.parse(entries);
  }
}
