package dev.reelhouse.modeling.method.next;

import java.io.Serializable;
import java.util.random.RandomGenerator;

/** Draws the negative samples of a sampled softmax: the movies that represent all others. */
final class NegativeSampler implements Serializable {
  /** The number of negative samples in one draw. Limits run time. */
  static final int COUNT = 128;

  private static final long serialVersionUID = 1L;

  /** A movie is drawn in proportion to this power of its number of ratings, as is usual. */
  private static final double POWER = 0.75;

  private final double[] cumulative;
  private final float[] corrections;

  /**
   * A lookup table that splits the distribution into one equally likely range per movie, and holds
   * the first movie of each range.
   */
  private final int[] firsts;

  NegativeSampler(int[] ratingCounts) {
    cumulative = new double[ratingCounts.length];
    corrections = new float[ratingCounts.length];
    double total = 0;
    for (int movie = 0; movie < cumulative.length; movie++) {
      total += Math.pow(ratingCounts[movie], POWER);
      cumulative[movie] = total;
      corrections[movie] = (float) (-POWER * Math.log(ratingCounts[movie]));
    }
    firsts = new int[cumulative.length];
    for (int range = 0; range < firsts.length; range++) {
      firsts[range] = reaching(total * range / firsts.length, firsts[Math.max(0, range - 1)]);
    }
  }

  /** Draws a stratified sample: one movie from each of {@link #COUNT} equally likely ranges. */
  int[] draw(RandomGenerator random) {
    double total = cumulative[cumulative.length - 1];
    double[] shares = new double[COUNT];
    int[] movies = new int[COUNT];
    // The lookups have a loop of their own, so that their cache misses overlap.
    for (int k = 0; k < COUNT; k++) {
      shares[k] = (k + random.nextDouble()) / COUNT;
      movies[k] = firsts[Math.min(firsts.length - 1, (int) (shares[k] * firsts.length))];
    }
    for (int k = 0; k < COUNT; k++) {
      movies[k] = reaching(shares[k] * total, movies[k]);
    }
    return movies;
  }

  /** Returns the term added to a movie's logit to correct for its sampling probability. */
  float correction(int movie) {
    return corrections[movie];
  }

  /**
   * Returns the first movie, starting at {@code from}, whose cumulative weight reaches the value.
   */
  private int reaching(double value, int from) {
    int movie = from;
    while (movie < cumulative.length - 1 && cumulative[movie] < value) {
      movie++;
    }
    return movie;
  }
}
