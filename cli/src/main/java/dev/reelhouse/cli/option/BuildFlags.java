package dev.reelhouse.cli.option;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.build.BuildOptions;
import dev.reelhouse.warehouse.build.Split;
import dev.reelhouse.warehouse.write.Schema;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code build} and {@code run} share. */
public final class BuildFlags {
  @Option(
      names = "--split",
      paramLabel = "SPLIT",
      description =
          "How ratings are divided into trainingData and testData. time tests the latest"
              + " ratings, user-time each user's latest, random a random sample, and last the final"
              + " rating of each user. Default: time, or random if ratings have no times")
  @Nullable Split split;

  @Option(
      names = "--train-ratio",
      paramLabel = "SHARE",
      description =
          "The share of ratings that goes to trainingData, between 0 and 1. The rest go to"
              + " testData. Not for --split last. Default: ${DEFAULT-VALUE}")
  String trainRatio = BuildOptions.DEFAULTS.trainRatio().toString();

  @Option(
      names = "--split-seed",
      paramLabel = "N",
      description = "The seed of --split random. Default: ${DEFAULT-VALUE}")
  long seed = BuildOptions.DEFAULTS.seed();

  @Option(
      names = "--min-ratings",
      paramLabel = "N",
      description =
          "How many ratings a movie needs to appear in top_rated_movies. Default: 50, or one"
              + " in 5,000 of all ratings if that is more")
  @Nullable Long minRatings;

  @Option(
      names = "--sql-dir",
      paramLabel = "DIR",
      description =
          "A folder of .sql files that define your own tables and checks. The warehouse"
              + " keeps a copy for later commands, so give it again after you change a file. May be"
              + " repeated. Default: the stored copy")
  List<Path> sqlDirs = new ArrayList<>();

  @Option(
      names = "--no-sql-dir",
      description =
          "Forget the SQL that --sql-dir stored, and remove its tables from those published.")
  boolean noSqlDir;

  public BuildOptions options() {
    if (split == Split.LAST && !trainRatio.equals(BuildOptions.DEFAULTS.trainRatio().toString())) {
      throw new RefusedException(
          "Cannot use --train-ratio with --split last, which tests one row of each user. Leave it out, or give --split user-time.");
    }
    try {
      return new BuildOptions(split, new BigDecimal(trainRatio), minRatings, seed);
    } catch (NumberFormatException e) {
      throw new RefusedException(
          "Cannot split at --train-ratio "
              + trainRatio
              + ": it is no number. Give one such as 0.8.",
          e);
    }
  }

  public Schema schema() {
    if (noSqlDir && !sqlDirs.isEmpty()) {
      throw new RefusedException("Cannot use --sql-dir with --no-sql-dir. Give one of them.");
    }
    return noSqlDir || !sqlDirs.isEmpty() ? Schema.including(sqlDirs) : Schema.builtIn();
  }
}
