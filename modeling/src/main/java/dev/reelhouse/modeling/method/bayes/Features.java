package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.algebra.Cholesky;
import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.matrix.MatrixAxis;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.matrix.Timeline;
import dev.reelhouse.modeling.method.cold.ColdStart;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Traits;
import java.util.List;

/**
 * What predicts a row before any of its rating values is seen, in three groups: its traits, its
 * number of ratings and when they began, and who rated what.
 */
record Features(List<Matrix> users, List<Matrix> movies) {
  /** How many singular vectors are used for each factor. Our choice. */
  private static final int PATTERNS_PER_FACTOR = 2;

  /** The intercept and the three of activity. */
  private static final int OTHERS = 4;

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
  static Features of(TrainingSet data, int rank, SeededRandom noise) {
    RatingMatrix ratings = data.ratings();
    MatrixAxis byUser = ratings.users();
    MatrixAxis byMovie = ratings.movies();
    int patterns = Math.min(patterns(rank), Math.min(byUser.size(), byMovie.size()) / 2);
    Matrix users = noise.normal(byUser.ids(), patterns, 1);
    Matrix movies = new Matrix(byMovie.size(), patterns);
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      movies = sumOver(byMovie, orthonormal(users), byUser.counts());
      users = sumOver(byUser, orthonormal(movies), byMovie.counts());
    }
    Timeline timeline = ratings.timeline();
    return new Features(
        groups(byUser, data.userTraits(), activity(byUser, timeline, timeline.userFirsts()), users),
        groups(
            byMovie,
            data.movieTraits(),
            activity(byMovie, timeline, timeline.movieFirsts()),
            movies));
  }

  /** The most features that a line has. */
  static int width(int rank) {
    return ColdStart.TRAITS + OTHERS + patterns(rank);
  }

  /** Even a small rank gets 32. */
  private static int patterns(int rank) {
    return Math.max(32, PATTERNS_PER_FACTOR * (rank + 1));
  }

  private static List<Matrix> groups(
      MatrixAxis side, Traits traits, Matrix activity, Matrix patterns) {
    List<String> commonest = traits.commonest(side.ids(), ColdStart.TRAITS);
    return List.of(traits.indicators(side.ids(), commonest), activity, patterns.unitRows());
  }

  /** Few ratings say less of a movie that has only just come out. */
  private static Matrix activity(MatrixAxis side, Timeline timeline, long[] firsts) {
    Matrix activity = new Matrix(side.size(), OTHERS - 1);
    for (int line = 0; line < side.size(); line++) {
      double before = timeline.shareBefore(firsts[line]);
      activity.set(line, 0, Math.log(side.counts()[line]));
      activity.set(line, 1, before);
      activity.set(line, 2, Math.log(1.02 - before));
    }
    return activity;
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
