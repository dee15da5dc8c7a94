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
 * Ratings ready for fitting, in blocks of users. A user's ratings, traits and factors stay in their
 * block, and a movie's row is computed from each block's sums for it. Closing the matrix frees its
 * own blocks and leaves the ratings cached.
 */
public final class RatingMatrix implements AutoCloseable {
  /** Squares of ratings, summed over a line, must stay far inside the range of a float. */
  private static final double LARGEST_RATING = 1e9;

  /** The movies in one part, few enough for their sums to stay in L2 cache. Affects only speed. */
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
    // Fills the cache now, so that the time does not count in the first model's fitSeconds.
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

  /**
   * Returns the ratings' range and standard deviation. The latter is 1 if all ratings are equal.
   */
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

  /** Returns the timeline, which is computed at the first call. */
  public Timeline timeline() {
    if (timeline == null) {
      timeline = Timeline.of(this);
    }
    return timeline;
  }

  public Blocks<MatrixBlock> blocks() {
    return blocks;
  }

  /** Returns a row of {@code width} sums for each movie, over its ratings in all blocks. */
  public <S> Matrix sumByMovie(Blocks<S> users, int width, MovieTerms<S> terms) {
    return Products.stack(
        this.<BlockSums<S>, Matrix, Matrix>byMovies(
            blocks.map(users, (block, own) -> BlockSums.of(block, own, width, terms)),
            BlockSums::rows,
            (first, pieces) -> Products.sum(pieces)),
        width);
  }

  /**
   * Returns a result for each range of movies, in order. {@code piece} gets one block's ratings of
   * the range, and {@code merge} gets the index of the range's first movie and all blocks' pieces.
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
