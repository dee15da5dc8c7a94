package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One block's sums for each movie. Waiting for its raters' rows from memory is most of that work,
 * so the much rated movies go through the users together, a range that fits the cache at a time.
 *
 * @param shared by movie, the sums that were made in that way
 */
record BlockSums<S>(
    S users, int width, RatingMatrix.MovieTerms<S> terms, Map<Integer, float[]> shared) {
  /** At rank 64, their rows take half a megabyte. Affects speed alone. */
  private static final int USERS_PER_RANGE = 2048;

  /** With fewer ratings in a range, a movie costs more to take up than the cache saves. */
  private static final int RATINGS_PER_RANGE = 20;

  /** Keeps the sums far smaller than the ratings. Affects speed and memory alone. */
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

  /** A row for each of these lines of the block. */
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
