package dev.reelhouse.cli.option;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code export} and {@code schedule} share. */
public final class ExportFlags {
  @Option(
      names = "--jdbc-url",
      paramLabel = "URL",
      description = "A MySQL or MariaDB database, as in jdbc:mysql://host/movielens?user=me")
  public @Nullable String jdbcUrl;

  @Option(
      names = "--tables",
      paramLabel = "NAME",
      arity = "1..*",
      split = ",",
      description = "Default: the statistics, user_recs, movie_recs and model_metrics")
  public List<String> tables = new ArrayList<>();
}
