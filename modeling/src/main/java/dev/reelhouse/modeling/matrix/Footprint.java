package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.warehouse.RefusedException;
import java.util.Locale;
import java.util.Optional;

/**
 * The peak memory of a fit, in floats for each user and each movie. {@code train} checks it against
 * the driver's heap before it fits any model.
 *
 * <p>On a cluster the driver's need does not grow with the users. Like each executor, it holds
 * several copies of the movies' factors, each of 4 bytes × movies × (rank + 1, rounded up to a
 * multiple of 16).
 *
 * @param widest the most floats that one Spark job returns for each movie
 */
public record Footprint(int rank, long perUser, long perMovie, long widest) {
  /** What one job may return under Spark's default spark.driver.maxResultSize. */
  private static final long MOST_FLOATS = 250_000_000;

  /** What Spark itself keeps in the heap. */
  private static final long RESERVED_BYTES = 200L << 20;

  /**
   * The heap needed for a byte of data: large arrays must fit the old generation, two thirds of it.
   */
  private static final double HEAP_PER_BYTE = 1.5;

  /** The bytes of a user's or movie's ids, counts and cached lines, without their ratings. */
  private static final long BYTES_PER_LINE = 400;

  /** The size of a rating in Spark's cache, which spills to disk at about half of the heap. */
  private static final long BYTES_PER_RATING = 54;

  /**
   * Returns the footprint of ALS: four copies of the user factors, and eight of the movie factors,
   * which include the solver's state.
   */
  public static Footprint ofAls(int rank) {
    long row = Matrix.padded(rank + 1);
    return new Footprint(rank, 4 * row, 8 * row, row);
  }

  /** Returns the footprint of two fits that are in memory at the same time. */
  public Footprint plus(Footprint other) {
    return new Footprint(
        rank, perUser + other.perUser, perMovie + other.perMovie, Math.max(widest, other.widest));
  }

  /** Returns why the fit needs more than {@code heap} bytes, and what to do; empty if it fits. */
  public Optional<String> shortfall(MatrixSize size, long heap) {
    long bytes =
        Float.BYTES * (perUser * size.usersOnTheDriver() + perMovie * size.movies())
            + BYTES_PER_LINE * (size.usersOnTheDriver() + size.movies());
    long needed =
        RESERVED_BYTES
            + (long) (HEAP_PER_BYTE * bytes)
            + Math.min(heap / 2, BYTES_PER_RATING * size.ratingsOnTheDriver());
    boolean tooWide = widest * size.movies() > MOST_FLOATS;
    if (!tooWide && needed <= heap) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "Cannot fit rank %d to %,d users and %,d movies: %s.",
            rank,
            size.users(),
            size.movies(),
            tooWide
                ? "the factors would pass 1 GB. Lower --rank"
                : "that takes "
                    + (needed >> 20)
                    + " MB of heap, and the driver has "
                    + (heap >> 20)
                    + ". Raise -Xmx in REELHOUSE_JAVA_OPTS, or on a cluster spark.driver.memory, or lower --effort or --rank"));
  }

  /** Refuses a fit that needs more heap than this process has. */
  public void require(MatrixSize size) {
    Optional<String> shortfall = shortfall(size, Runtime.getRuntime().maxMemory());
    if (shortfall.isPresent()) {
      throw new RefusedException(shortfall.get());
    }
  }
}
