package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Computes one block's sums for each movie. Most of the time goes to fetching the users' rows from
 * memory, so popular movies are summed together, over one cache-sized range of users at a time.
 *
 * @param shared the precomputed sums of those popular movies, by movie index
 */
record BlockSums<S>(
    S users, int width, RatingMatrix.MovieTerms<S> terms, Map<Integer, float[]> shared) {
  /** The users in a range. At rank 64 their rows take half a megabyte. Affects only speed. */
  private static final int USERS_PER_RANGE = 2048;

  /** With fewer ratings in a range, a movie's overhead for each range outweighs the cache hits. */
  private static final int RATINGS_PER_RANGE = 20;

  /**
   * The fewest ratings of a movie whose sums are precomputed, which keeps the sums far smaller than
   * the ratings. Affects only speed and memory.
   */
  private static final int FEWEST_RATINGS = 64;

  static <S> BlockSums<S> of(
      MatrixBlock block, S users, int width, RatingMatrix.MovieTerms<S> terms) {
    int ranges = (block.size() + USERS_PER_RANGE - 1) / USERS_PER_RANGE;
    int enough = Math.max(FEWEST_RATINGS, RATINGS_PER_RANGE * ranges);
    List<MatrixLine> movies =
        ranges < 2
            ? List.of()
            : block.byMovie().stream().filter(movie -> movie.size() >= enough).toList();
    float[][] sums = new float[movies.size()][Matrix.padded(width)];
    int[] done = new int[movies.size()];
    for (int range = 1; range <= ranges; range++) {
      for (int m = 0; m < sums.length; m++) {
        MatrixLine part = movies.get(m).partBelow(done[m], range * USERS_PER_RANGE);
        terms.add(users, part, sums[m]);
        done[m] += part.size();
      }
    }
    Map<Integer, float[]> shared = new HashMap<>();
    for (int m = 0; m < sums.length; m++) {
      shared.put(movies.get(m).index(), sums[m]);
    }
    return new BlockSums<>(users, width, terms, shared);
  }

  /** Returns one row of sums for each of these movies. */
  Matrix rows(List<MatrixLine> movies) {
    Matrix all = new Matrix(movies.size(), width);
    for (int row = 0; row < all.rows(); row++) {
      MatrixLine movie = movies.get(row);
      if (movie.size() > 0) {
        float[] sums = shared.get(movie.index());
        if (sums == null) {
          sums = all.newVector();
          terms.add(users, movie, sums);
        }
        all.setRow(row, sums);
      }
    }
    return all;
  }
}
