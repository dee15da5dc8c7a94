package dev.reelhouse.modeling.method.next;

import java.io.Serializable;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Draws the movies that stand in for all others in a sampled softmax. */
final class Rivals implements Serializable {
  /** How many are drawn at a time. A budget of time. */
  static final int COUNT = 128;

  private static final long serialVersionUID = 1L;

  /** A movie is drawn in proportion to this power of its number of ratings, as is usual. */
  private static final double POWER = 0.75;

  private final double[] cumulative;
  private final float[] corrections;

  Rivals(int[] ratingCounts) {
    cumulative = new double[ratingCounts.length];
    corrections = new float[ratingCounts.length];
    double total = 0;
    for (int movie = 0; movie < cumulative.length; movie++) {
      total += Math.pow(ratingCounts[movie], POWER);
      cumulative[movie] = total;
      corrections[movie] = (float) (-POWER * Math.log(ratingCounts[movie]));
    }
  }

  /** One from each of {@link #COUNT} equally likely ranges of movies. */
  int[] draw(RandomGenerator random) {
    double range = cumulative[cumulative.length - 1] / COUNT;
    int[] movies = new int[COUNT];
    for (int k = 0; k < COUNT; k++) {
      int at = Arrays.binarySearch(cumulative, (k + random.nextDouble()) * range);
      movies[k] = Math.min(cumulative.length - 1, at < 0 ? -at - 1 : at);
    }
    return movies;
  }

  /** What a logit gets to make up for the movie's chance of being drawn. */
  float correction(int movie) {
    return corrections[movie];
  }
}
