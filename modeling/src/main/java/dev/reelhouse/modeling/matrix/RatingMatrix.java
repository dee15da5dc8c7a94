package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.blocks.Task;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import dev.reelhouse.warehouse.RefusedException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Ratings ready for fitting, in blocks of users. What is known of a user stays with their block,
 * and a movie's row is worked out from each block's sums for it. Closing the matrix frees its own
 * blocks and leaves the ratings cached.
 */
public final class RatingMatrix implements AutoCloseable {
  /** Squares of ratings, summed over a line, must stay far inside the range of a float. */
  private static final double LARGEST_RATING = 1e9;

  /** So many movies' sums stay in the second-level cache. Affects speed alone. */
  private static final int MOVIES_PER_PART = 128;

  /** Adds some of one block's ratings of a movie, which may be none, to the movie's padded sums. */
  public interface MovieTerms<S> extends Serializable {
    void add(S users, MatrixLine movie, float[] sums);
  }

  private final Ratings ratings;
  private final RatingTotals totals;
  private final long count;
  private final Blocks<MatrixBlock> blocks;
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
    Ids movies = totals.movies().ids();
    this.blocks = ratings.blocks().map(users -> MatrixBlock.of(users, movies)).cache();
    // Fills the cache now, so that the first fit is not charged for the others.
    blocks.collect(MatrixBlock::size);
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

  public long userCount() {
    return totals.users();
  }

  public Ids movieIds() {
    return totals.movies().ids();
  }

  /** The number of ratings of each movie. */
  public int[] movieCounts() {
    return totals.movies().counts();
  }

  /** The number of ratings of each of these movies. */
  public int[] ratingCounts(Ids movieIds) {
    return movieIds.stream()
        .mapToInt(movieIds()::indexOf)
        .map(movie -> movie < 0 ? 0 : movieCounts()[movie])
        .toArray();
  }

  public MatrixSize size() {
    return MatrixSize.of(blocks.placement(), userCount(), movieIds().size(), count);
  }

  /** Read at the first call. */
  public Timeline timeline() {
    if (timeline == null) {
      timeline = Timeline.of(this);
    }
    return timeline;
  }

  public Blocks<MatrixBlock> blocks() {
    return blocks;
  }

  /** A row of so many sums for each movie, over its ratings in all blocks. */
  public <S> Matrix sumByMovie(Blocks<S> users, int width, MovieTerms<S> terms) {
    return Products.stack(
        this.<BlockSums<S>, Matrix, Matrix>byMovies(
            blocks.map(users, (block, own) -> BlockSums.of(block, own, width, terms)),
            BlockSums::rows,
            (first, pieces) -> Products.sum(pieces)),
        width);
  }

  /**
   * A result for each range of movies, in order. Each block gives a piece from its lines of them,
   * and merge takes the pieces with the index of the first movie.
   */
  public <S, P, R> List<R> byMovies(
      Blocks<S> users,
      Task.OfTwo<S, List<MatrixLine>, P> piece,
      Task.OfTwo<Integer, List<P>, R> merge) {
    int movies = movieIds().size();
    return blocks
        .beside(users)
        .<P, R>gather(
            (movies + MOVIES_PER_PART - 1) / MOVIES_PER_PART,
            (block, part) -> {
              int end = Math.min(movies, (part + 1) * MOVIES_PER_PART);
              return piece.apply(
                  block.second(), block.first().byMovie().subList(part * MOVIES_PER_PART, end));
            },
            (part, pieces) -> merge.apply(part * MOVIES_PER_PART, pieces));
  }

  @Override
  public void close() {
    blocks.close();
  }
}
