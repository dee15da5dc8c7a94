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
      description =
          "The PostgreSQL, MySQL or MariaDB database to export to, as in"
              + " jdbc:postgresql://host/shop?user=me or jdbc:mysql://host/shop?user=me.")
  public @Nullable String jdbcUrl;

  @Option(
      names = "--tables",
      paramLabel = "NAME",
      arity = "1..*",
      split = ",",
      description =
          "The tables to export, separated by commas. Default: the statistics tables,"
              + " user_recs, movie_recs and model_metrics")
  public List<String> tables = new ArrayList<>();
}
