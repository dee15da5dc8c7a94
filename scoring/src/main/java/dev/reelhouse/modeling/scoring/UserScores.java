package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.algebra.Kernel;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.util.Arrays;

/** Computes a {@link Scorer}'s predictions for one user and many movies at once. */
public final class UserScores {
  private UserScores() {}

  /**
   * Returns the clipped predictions. Each stage is a separate loop, so that cache misses overlap.
   */
  public static double[] of(Scorer scorer, long userId, long[] movieIds) {
    Factors movies = scorer.movies();
    int[] indexes = movies.ids().indexesOf(movieIds);
    int[] known = new int[indexes.length];
    int count = 0;
    for (int index : indexes) {
      known[count] = index;
      count += index < 0 ? 0 : 1;
    }
    float[] products = new float[count];
    float[] vector = Arrays.copyOf(scorer.users().vector(userId), Matrix.padded(movies.rank()));
    Kernel.ACTIVE.project(movies.vectors(), known, 0, count, vector, products);
    double own = scorer.mean() + scorer.users().bias(userId);
    double[] scores = new double[indexes.length];
    int next = 0;
    for (int j = 0; j < scores.length; j++) {
      double terms = indexes[j] < 0 ? 0 : (double) movies.biases()[indexes[j]] + products[next++];
      scores[j] = scorer.scale().clip(own + terms);
    }
    return scores;
  }
}
