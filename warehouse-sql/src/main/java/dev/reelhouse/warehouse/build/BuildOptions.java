package dev.reelhouse.warehouse.build;

import dev.reelhouse.warehouse.RefusedException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a build, which SQL files read as named parameters.
 *
 * @param split null for {@code time}, or for {@code random} if under a tenth of the rows have a
 *     time
 * @param trainRatio a decimal, so that floor(ratio * n) is exact
 * @param minRatings the ratings that a movie needs for {@code top_rated_movies}, and the weight of
 *     the prior in {@code weightedRating}; null for max(50, ratings / 5000)
 */
public record BuildOptions(
    @Nullable Split split, BigDecimal trainRatio, @Nullable Long minRatings, long seed) {
  public static final BuildOptions DEFAULTS =
      new BuildOptions(null, new BigDecimal("0.6"), null, 42);

  public BuildOptions {
    if (trainRatio.signum() <= 0
        || trainRatio.compareTo(BigDecimal.ONE) >= 0
        || trainRatio.scale() > 17) {
      throw new RefusedException(
          "Cannot split at --train-ratio "
              + trainRatio
              + ". Give a share above 0 and below 1,"
              + " such as 0.8, with 17 decimals at most.");
    }
    if (minRatings != null && minRatings < 1) {
      throw new RefusedException(
          "Cannot rank movies with --min-ratings " + minRatings + ". Give 1 or more.");
    }
  }

  Map<String, Object> parameters(Split chosen, long ratingCount, boolean eventsOnly) {
    Map<String, Object> parameters = new HashMap<>();
    parameters.put("split", chosen.toString());
    parameters.put("trainRatio", trainRatio);
    parameters.put("minRatings", minRatings(ratingCount));
    parameters.put("seed", seed);
    parameters.put("eventsOnly", eventsOnly);
    return parameters;
  }

  long minRatings(long ratingCount) {
    return minRatings == null ? Math.max(50, ratingCount / 5000) : minRatings;
  }
}
