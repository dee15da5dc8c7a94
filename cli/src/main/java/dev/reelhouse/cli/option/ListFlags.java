package dev.reelhouse.cli.option;

import dev.reelhouse.modeling.scoring.ListOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the stored lists, which {@code train} and {@code run} share. */
public final class ListFlags {
  @Option(
      names = "--eligible",
      paramLabel = "SQL",
      description =
          "What may be listed, and for whom: a Spark SQL condition on the columns and attributes of item and user, such as 'item.available AND (item.for_kids OR NOT user.kid)'. NULL counts as no. The rule stays until another is given, and true lifts it.")
  @Nullable String eligible;

  @Option(
      names = "--list-length",
      paramLabel = "N",
      description =
          "The places in each list of user_recs and movie_recs, up to 1000. Default: ${DEFAULT-VALUE}")
  int length = ListOptions.DEFAULTS.length();

  @Option(
      names = "--explore",
      paramLabel = "N",
      description =
          "How many of each user's places go to movies with little or no history. Default: ${DEFAULT-VALUE}")
  int explore = ListOptions.DEFAULTS.explore();

  public ListOptions options() {
    return new ListOptions(eligible, length, explore);
  }
}
