package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.blocks.Placement;
import java.util.function.LongSupplier;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Chooses where ratings are fitted. What the driver has room for needs no Spark job for each half
 * sweep, but on a cluster it takes only as much as one task would.
 */
public final class RatingPlacement {

  /** About 100 MB in a task. Affects speed and memory alone. */
  private static final long RATINGS_PER_BLOCK = 2_500_000;

  /** Their factors take about as much again. */
  private static final long USERS_PER_BLOCK = 250_000;

  /** At the peak of a default run. They leave room for the movies, and for collecting garbage. */
  private static final long HEAP_PER_RATING = 180;

  private static final long HEAP_PER_USER = 3000;
  private static final long RESERVED_HEAP = 400L << 20;

  private RatingPlacement() {}

  /** The users are counted only if their number can matter. */
  public static Placement choose(JavaSparkContext context, long ratings, LongSupplier countUsers) {
    long users = fitsTheDriver(context, ratings, ratings) ? ratings : countUsers.getAsLong();
    if (fitsTheDriver(context, ratings, users)) {
      return Placement.onDriver(context);
    }
    int cores = context.defaultParallelism();
    double blocks =
        Math.max((double) ratings / RATINGS_PER_BLOCK, (double) users / USERS_PER_BLOCK);
    return new Placement(context, cores * (int) Math.max(1, Math.round(blocks / cores)), false);
  }

  /** The most ratings of so many users that the driver takes. */
  static long roomOnTheDriver(JavaSparkContext context, long users) {
    long free = Runtime.getRuntime().maxMemory() - RESERVED_HEAP - HEAP_PER_USER * users;
    return Math.min(free / HEAP_PER_RATING, context.isLocal() ? Long.MAX_VALUE : RATINGS_PER_BLOCK);
  }

  private static boolean fitsTheDriver(JavaSparkContext context, long ratings, long users) {
    return ratings <= roomOnTheDriver(context, users);
  }
}
