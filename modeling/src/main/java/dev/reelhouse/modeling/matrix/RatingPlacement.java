package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.blocks.Placement;
import java.util.function.LongSupplier;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Chooses whether ratings are fitted on the driver or on the executors. The driver is faster, since
 * a half sweep there needs no Spark job. It is chosen if its heap is large enough, and on a cluster
 * only for up to one block's worth of ratings. Otherwise every core gets the same number of blocks.
 */
public final class RatingPlacement {

  /** The target size of a block, about 100 MB in a task. Affects only speed and memory. */
  private static final long RATINGS_PER_BLOCK = 2_500_000;

  /** The target number of users in a block. Their factors take about another 100 MB. */
  private static final long USERS_PER_BLOCK = 250_000;

  /**
   * The bytes of heap for each rating and each user at the peak of a default run. They leave room
   * for the movies and for garbage collection.
   */
  private static final long HEAP_PER_RATING = 180;

  private static final long HEAP_PER_USER = 3000;
  private static final long RESERVED_HEAP = 400L << 20;

  private RatingPlacement() {}

  /** Chooses the placement. {@code countUsers} is called only if the number of users can matter. */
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

  /** Returns the most ratings that the driver can fit, given the number of users. */
  static long roomOnTheDriver(JavaSparkContext context, long users) {
    long free = Runtime.getRuntime().maxMemory() - RESERVED_HEAP - HEAP_PER_USER * users;
    return Math.min(free / HEAP_PER_RATING, context.isLocal() ? Long.MAX_VALUE : RATINGS_PER_BLOCK);
  }

  private static boolean fitsTheDriver(JavaSparkContext context, long ratings, long users) {
    return ratings <= roomOnTheDriver(context, users);
  }
}
