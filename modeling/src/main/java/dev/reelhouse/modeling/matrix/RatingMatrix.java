package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.warehouse.RefusedException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Ratings ready for fitting: cached on the executors by user and by movie. The driver holds only
 * ids, counts and totals. Closing it frees its own blocks and leaves the ratings cached.
 */
public final class RatingMatrix implements AutoCloseable {
  /** Squares of ratings, summed over a line, must stay far inside the range of a float. */
  private static final double LARGEST_RATING = 1e9;

  private final Ratings ratings;
  private final RatingTotals totals;
  private final long count;
  private final MatrixAxis users;
  private final MatrixAxis movies;
  private @Nullable Timeline timeline;

  public RatingMatrix(Ratings ratings) {
    this.ratings = ratings;
    this.totals = RatingTotals.merge(ratings.blocks().collect(RatingTotals::of));
    this.count = totals.count();
    if (count > 0 && !(Math.max(-totals.min(), totals.max()) <= LARGEST_RATING)) {
      throw new RefusedException(
          "Cannot train on ratings from "
              + totals.min()
              + " to "
              + totals.max()
              + ": they must be numbers within a billion of zero. Rescale or remove the others.");
    }
    Ids userIds = totals.users().ids();
    Ids movieIds = totals.movies().ids();
    int movieCount = movieIds.size();
    int blocks = ratings.blocks().count();
    Blocks<List<MatrixLine>> byUser =
        ratings.blocks().map(block -> lines(block, userIds, movieIds)).cache();
    Blocks<List<MatrixLine>> byMovie =
        byUser.<List<MatrixLine>, List<MatrixLine>>shuffle(
            block -> MatrixLine.transpose(block, movieCount, blocks), MatrixLine::merge);
    this.users = new MatrixAxis(userIds, totals.users().counts(), byUser);
    this.movies = new MatrixAxis(movieIds, totals.movies().counts(), byMovie.cache());
    // Fills both caches now, so that the first fit is not charged for the others.
    byMovie.collect(List::size);
  }

  public Ratings ratings() {
    return ratings;
  }

  public long count() {
    return count;
  }

  public double mean() {
    return totals.sum() / count;
  }

  /** Its spread is 1 if all ratings are the same. */
  public RatingScale scale() {
    double variance = totals.sumOfSquares() / count - mean() * mean();
    boolean varies = totals.max() > totals.min() && variance > 0;
    return new RatingScale(totals.min(), totals.max(), varies ? Math.sqrt(variance) : 1);
  }

  public Ids userIds() {
    return users.ids();
  }

  public Ids movieIds() {
    return movies.ids();
  }

  /** The number of ratings of each of these movies. */
  public int[] ratingCounts(Ids movieIds) {
    return movieIds.stream()
        .mapToInt(movies.ids()::indexOf)
        .map(movie -> movie < 0 ? 0 : movies.counts()[movie])
        .toArray();
  }

  public MatrixSize size() {
    return new MatrixSize(
        users.size(), movies.size(), ratings.blocks().context().isLocal() ? count : 0);
  }

  /** Read at the first call. */
  public Timeline timeline() {
    if (timeline == null) {
      timeline = Timeline.of(this);
    }
    return timeline;
  }

  public MatrixAxis users() {
    return users;
  }

  public MatrixAxis movies() {
    return movies;
  }

  @Override
  public void close() {
    users.lines().close();
    movies.lines().close();
  }

  private static List<MatrixLine> lines(List<History> block, Ids users, Ids movies) {
    return block.stream()
        .map(
            h ->
                new MatrixLine(
                    users.indexOf(h.userId()), movies.indexesOf(h.movieIds()), h.ratings()))
        .toList();
  }
}
