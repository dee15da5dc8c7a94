package dev.reelhouse.modeling.scoring.sequence;

import dev.reelhouse.modeling.scoring.algebra.InPlace;
import dev.reelhouse.modeling.scoring.algebra.Kernel;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import java.util.Arrays;

/**
 * One user's movies, earliest first, as {@link SequenceTerms} read them. Ratings of one second have
 * no order, so each of them counts as their average place does.
 */
public final class OrderedHistory {
  /** What one more rating leaves of a movie's vote for its neighbours. Our choice. */
  private static final double VOTE_KEPT = 0.6;

  /** So many points of a history are asked what came next. A budget of time. */
  private static final int MOST_POINTS = 64;

  private final SequenceTerms terms;
  private final int[] movies;
  private final long[] times;
  private final StateDecay decay;

  /** What each rating adds to the last state. */
  private final Matrix shares;

  private final float[] votes;

  /** Takes indexes of movies, and their times in rising order. */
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
      sumReaches(from, to, left, sum, spare);
      weighTies(from, to, sum, spare);
      to = from;
    }
  }

  /** How much the rating at a step counts among the latest. All of them add up to about 1. */
  public float vote(int step) {
    return votes[step];
  }

  /** The state after the last rating, padded. */
  public float[] state() {
    float[] ones = new float[movies.length];
    Arrays.fill(ones, 1);
    return shares.combine(Matrix.range(movies.length), ones);
  }

  /** What the rating at each step adds to a movie's logit. */
  public float[] termsOf(int movie) {
    return shares.project(Matrix.range(movies.length), terms.outputs().row(movie));
  }

  /**
   * For each candidate, the logarithm of its chance of coming next, averaged over the points of the
   * history. It is high for a movie that the user has passed by. The candidates share each chance.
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
    // The floor, a twentieth of an even share, keeps a hopeless candidate from setting the scale.
    double floor = 0.05 / candidates.length;
    double[] logarithms = new double[chances.length];
    for (int c = 0; c < chances.length; c++) {
      logarithms[c] = Math.log(floor + chances[c] / points);
    }
    return logarithms;
  }

  /** The points are so many steps apart, and end with the last. */
  private int pointStride() {
    return Math.max(2, (movies.length + MOST_POINTS - 1) / MOST_POINTS);
  }

  private int pointCount() {
    return (movies.length + pointStride() - 1) / pointStride();
  }

  /** With rows of zeros after them, since whole tiles of eight are multiplied fastest. */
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

  /** Left is what reaches the last state from after these steps, and then from before them. */
  private void sumReaches(int from, int to, float[] left, float[] sum, float[] reach) {
    Arrays.fill(sum, 0);
    for (int step = to - 1; step >= from; step--) {
      decay.retreat(left, StateDecay.afterWait(times, step), reach);
      InPlace.add(sum, 1, reach);
      // Arithmetic on denormal floats is very slow. Eight steps take no value from 1e-9 to those.
      for (int d = 0; step % 8 == 0 && d < left.length; d++) {
        left[d] = left[d] < 1e-9f ? 0 : left[d];
      }
    }
  }

  private void weighTies(int from, int to, float[] reaches, float[] share) {
    double vote = Math.pow(VOTE_KEPT, movies.length - to) * (1 - Math.pow(VOTE_KEPT, to - from));
    float each = 1f / (to - from);
    for (int step = from; step < to; step++) {
      votes[step] = (float) (vote * each);
      InPlace.setProducts(share, each, InPlace.row(shares, step, share), reaches);
      shares.setRow(step, share);
    }
  }
}
