package dev.reelhouse.modeling.scoring.sequence;

import dev.reelhouse.modeling.scoring.algebra.InPlace;
import dev.reelhouse.modeling.scoring.algebra.Kernel;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import java.util.Arrays;

/**
 * One user's movies in time order, evaluated with {@link SequenceTerms}. Ratings of the same second
 * have no order, so they count as the average over their possible orders.
 */
public final class OrderedHistory {
  /**
   * The factor by which each later rating decays a movie's vote for its neighbours. Tuned on
   * validation rows.
   */
  private static final double VOTE_KEPT = 0.6;

  /** The maximum number of points of a history that {@link #anyTime} evaluates. Limits run time. */
  private static final int MOST_POINTS = 64;

  private final SequenceTerms terms;
  private final int[] movies;
  private final long[] times;
  private final StateDecay decay;

  /** Each rating's contribution to the final state. */
  private final Matrix shares;

  private final float[] votes;

  /** Creates the history from movie indexes and their times, earliest first. */
  public OrderedHistory(SequenceTerms terms, StateDecay decay, int[] movies, long[] times) {
    this.terms = terms;
    this.movies = movies;
    this.times = times;
    this.decay = decay;
    this.shares = terms.inputs().select(movies);
    this.votes = new float[movies.length];
    float[] left = shares.newVector();
    Arrays.fill(left, 1);
    float[] sum = shares.newVector();
    float[] spare = shares.newVector();
    int to = movies.length;
    while (to > 0) {
      int from = to - 1;
      while (from > 0 && times[from - 1] == times[from]) {
        from--;
      }
      sumWeights(from, to, left, sum, spare);
      weighTies(from, to, sum, spare);
      to = from;
    }
  }

  /** Returns the recency weight of the rating at a step. The weights add up to about 1. */
  public float vote(int step) {
    return votes[step];
  }

  /** Returns the state after the last rating, padded. */
  public float[] state() {
    float[] ones = new float[movies.length];
    Arrays.fill(ones, 1);
    return shares.combine(Matrix.range(movies.length), ones);
  }

  /** Returns the contribution of the rating at each step to a movie's logit. */
  public float[] termsOf(int movie) {
    return shares.project(Matrix.range(movies.length), terms.outputs().row(movie));
  }

  /**
   * Returns for each candidate the logarithm of its probability of coming next, averaged over
   * points of the history. The softmax at each point is over the candidates only. The result is
   * high for a movie that the user was likely to rate at some point, but did not.
   */
  public double[] anyTime(int[] candidates) {
    Matrix states = statesAtPoints();
    Matrix products = states.times(terms.outputs().select(candidates).transpose());
    float[] chances = new float[candidates.length];
    float[] logits = products.newVector();
    float[] biases = new float[candidates.length];
    for (int c = 0; c < candidates.length; c++) {
      biases[c] = terms.biases()[candidates[c]];
    }
    int points = pointCount();
    for (int point = 0; point < points; point++) {
      addChances(InPlace.row(products, point, logits), biases, chances);
    }
    // The floor, a twentieth of a uniform probability, keeps a very unlikely candidate from setting
    // the scale.
    double floor = 0.05 / candidates.length;
    double[] logarithms = new double[chances.length];
    for (int c = 0; c < chances.length; c++) {
      logarithms[c] = Math.log(floor + chances[c] / points);
    }
    return logarithms;
  }

  /** Returns the number of steps between points. The last point is the last step. */
  private int pointStride() {
    return Math.max(2, (movies.length + MOST_POINTS - 1) / MOST_POINTS);
  }

  private int pointCount() {
    return (movies.length + pointStride() - 1) / pointStride();
  }

  /**
   * Returns the state at each point, padded with rows of zeros to a multiple of eight, which is
   * multiplied fastest.
   */
  private Matrix statesAtPoints() {
    Matrix inputs = terms.inputs().select(movies);
    Matrix states = new Matrix((pointCount() + 7) / 8 * 8, inputs.columns());
    float[] state = inputs.newVector();
    float[] input = inputs.newVector();
    int stride = pointStride();
    for (int step = 0; step < movies.length; step++) {
      decay.advance(state, InPlace.row(inputs, step, input), StateDecay.afterWait(times, step));
      if ((movies.length - 1 - step) % stride == 0) {
        states.setRow(step / stride, state);
      }
    }
    return states;
  }

  private static void addChances(float[] logits, float[] biases, float[] chances) {
    float highest = Float.NEGATIVE_INFINITY;
    for (int c = 0; c < chances.length; c++) {
      logits[c] += biases[c];
      highest = logits[c] > highest ? logits[c] : highest;
    }
    Arrays.fill(logits, chances.length, logits.length, highest);
    for (int c = 0; c < logits.length; c++) {
      logits[c] -= highest;
    }
    Kernel.ACTIVE.exponentiate(logits);
    Arrays.fill(logits, chances.length, logits.length, 0);
    float share = 1 / Products.total(logits);
    for (int c = 0; c < chances.length; c++) {
      chances[c] += share * logits[c];
    }
  }

  /**
   * Sets {@code sum} to the total weight, by dimension, of the steps [from, to) in the final state.
   * {@code left} is the decay from the state after these steps to the final one, and is updated to
   * that from the state before them.
   */
  private void sumWeights(int from, int to, float[] left, float[] sum, float[] weight) {
    Arrays.fill(sum, 0);
    for (int step = to - 1; step >= from; step--) {
      decay.retreat(left, StateDecay.afterWait(times, step), weight);
      InPlace.add(sum, 1, weight);
      // Flush tiny values, since denormal floats are very slow. Eight steps cannot decay 1e-9 to
      // one.
      for (int d = 0; step % 8 == 0 && d < left.length; d++) {
        left[d] = left[d] < 1e-9f ? 0 : left[d];
      }
    }
  }

  private void weighTies(int from, int to, float[] weights, float[] share) {
    double vote = Math.pow(VOTE_KEPT, movies.length - to) * (1 - Math.pow(VOTE_KEPT, to - from));
    float each = 1f / (to - from);
    for (int step = from; step < to; step++) {
      votes[step] = (float) (vote * each);
      InPlace.setProducts(share, each, InPlace.row(shares, step, share), weights);
      shares.setRow(step, share);
    }
  }
}
