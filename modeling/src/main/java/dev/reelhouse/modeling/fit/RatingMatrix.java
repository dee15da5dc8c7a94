package dev.reelhouse.modeling.fit;

import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.warehouse.RefusedException;
import java.util.List;

/**
 * Ratings ready for fitting: cached on the executors by user and by movie. The driver holds only
 * ids, counts and totals. Closing it frees its own blocks and leaves the ratings cached.
 */
public final class RatingMatrix implements AutoCloseable {
  /** Squares of ratings, summed over a line, must stay far inside the range of a float. */
  private static final double LARGEST_RATING = 1e9;

  private final Ratings ratings;
  private final Census census;
  private final long count;
  private final Side users;
  private final Side movies;

  public RatingMatrix(Ratings ratings) {
    this.ratings = ratings;
    this.census = Census.merge(ratings.blocks().collect(Census::of));
    this.count = census.count();
    if (count > 0 && !(Math.max(-census.min(), census.max()) <= LARGEST_RATING)) {
      throw new RefusedException(
          "Cannot train on ratings from "
              + census.min()
              + " to "
              + census.max()
              + ": they must be numbers within a billion of zero. Rescale or remove the others.");
    }
    Ids userIds = census.users().ids();
    Ids movieIds = census.movies().ids();
    int movieCount = movieIds.size();
    int blocks = ratings.blocks().count();
    Blocks<List<Line>> byUser =
        ratings.blocks().map(block -> lines(block, userIds, movieIds)).cache();
    Blocks<List<Line>> byMovie =
        byUser.<List<Line>, List<Line>>shuffle(
            block -> Line.transpose(block, movieCount, blocks), Line::merge);
    this.users = new Side(userIds, census.users().counts(), byUser);
    this.movies = new Side(movieIds, census.movies().counts(), byMovie.cache());
  }

  public Ratings ratings() {
    return ratings;
  }

  public long count() {
    return count;
  }

  public double mean() {
    return census.sum() / count;
  }

  /** The standard deviation of the ratings, or 1 if they are all the same. */
  public double spread() {
    double variance = census.sumOfSquares() / count - mean() * mean();
    return census.max() > census.min() && variance > 0 ? Math.sqrt(variance) : 1;
  }

  public RatingScale scale() {
    return new RatingScale(census.min(), census.max());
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

  Side users() {
    return users;
  }

  Side movies() {
    return movies;
  }

  @Override
  public void close() {
    users.lines().close();
    movies.lines().close();
  }

  private static List<Line> lines(List<History> block, Ids users, Ids movies) {
    return block.stream()
        .map(h -> new Line(users.indexOf(h.userId()), movies.indexesOf(h.movieIds()), h.ratings()))
        .toList();
  }
}
