package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.algebra.Cholesky;
import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.matrix.MatrixAxis;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.scoring.Traits;
import java.util.List;

/**
 * What predicts a row before any of its rating values is seen, in three groups: its traits, its
 * number of ratings, and who rated what.
 */
record Features(List<Matrix> users, List<Matrix> movies) {
  /**
   * How many of the commonest traits are used. Our choice; halving or doubling it moves RMSE by
   * less than 0.0001.
   */
  static final int TRAITS = 64;

  /**
   * How many singular vectors are used. Our choice; halving or doubling it moves RMSE by +0.0015 or
   * −0.0021.
   */
  private static final int PATTERNS = 32;

  /** Our choice; halving or doubling it moves RMSE by +0.0004 or −0.0004. */
  private static final int POWER_ITERATIONS = 4;

  /**
   * Keeps nearly dependent columns from making the system singular. A guard for float arithmetic,
   * not a tuned value.
   */
  private static final double JITTER = 1e-4;

  /**
   * Who rated what is the place of each line among the leading singular vectors of the 0/1 matrix,
   * found by subspace iteration.
   */
  static Features of(
      RatingMatrix ratings, Traits userTraits, Traits movieTraits, SeededRandom noise) {
    MatrixAxis byUser = ratings.users();
    MatrixAxis byMovie = ratings.movies();
    int patterns = Math.min(PATTERNS, Math.min(byUser.size(), byMovie.size()) / 2);
    Matrix users = noise.normal(byUser.ids(), patterns, 1);
    Matrix movies = new Matrix(byMovie.size(), patterns);
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      movies = sumOver(byMovie, orthonormal(users), byUser.counts());
      users = sumOver(byUser, orthonormal(movies), byMovie.counts());
    }
    return new Features(groups(byUser, userTraits, users), groups(byMovie, movieTraits, movies));
  }

  private static List<Matrix> groups(MatrixAxis side, Traits traits, Matrix patterns) {
    Matrix activity = new Matrix(side.size(), 1);
    for (int line = 0; line < side.size(); line++) {
      activity.set(line, 0, Math.log(side.counts()[line]));
    }
    Matrix indicators = traits.indicators(side.ids(), traits.commonest(side.ids(), TRAITS));
    return List.of(indicators, activity, patterns.unitRows());
  }

  /** Entries are scaled down by the fourth root of both counts, so that no blockbuster leads. */
  private static Matrix sumOver(MatrixAxis side, Matrix others, int[] otherCounts) {
    return side.solve(
        others.columns(),
        line -> {
          float[] entries = new float[line.size()];
          for (int j = 0; j < entries.length; j++) {
            double counts = (double) line.size() * otherCounts[line.others()[j]];
            entries[j] = (float) (1 / Math.sqrt(Math.sqrt(counts)));
          }
          return others.combine(line.others(), entries);
        });
  }

  private static Matrix orthonormal(Matrix columns) {
    return columns.times(new Cholesky(columns.gram(JITTER)).inverseFactor());
  }
}
