package dev.reelhouse.modeling.method.next;

import dev.reelhouse.modeling.algebra.Kernel;
import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.algebra.Products;
import dev.reelhouse.modeling.sequence.Fading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Stochastic gradient descent on the cross-entropy of each user's next movie, against sampled
 * rivals that they have not rated by then. A step takes one stretch of one history. For one thread.
 */
final class Descent {
  /** The ratings in a stretch, which share their rivals. Our choice. */
  private static final int STRETCH = 64;

  /** The ratings before a stretch that set its first state. Older ones have faded. */
  private static final int LEAD_IN = 30;

  /** Of every 256 input values, so many are dropped at random. Our choice. */
  private static final int DROPPED = 51;

  /** Pulls a vector toward zero each time that it is used. Our choice. */
  private static final float DECAY = 0.01f;

  /** Keeps the softmax finite. */
  private static final float HIGHEST_LOGIT = 30;

  private static final int UNRATED = Integer.MAX_VALUE;

  /** The steps [from, to) of a history, each of which predicts the movie after it. */
  private record Stretch(UserSequence user, int from, int to) {}

  private final Parameters parameters;
  private final Rivals rivals;
  private final Fading fading;
  private final RandomGenerator random;
  private final float rate;

  /** By movie, its step in the history at hand. */
  private final int[] steps;

  /** Changes the parameters in place. */
  Descent(Parameters parameters, Rivals rivals, RandomGenerator random, float rate) {
    this.parameters = parameters;
    this.rivals = rivals;
    this.fading = new Fading(parameters.inputs().columns());
    this.random = random;
    this.rate = rate;
    this.steps = new int[parameters.inputs().rows()];
    Arrays.fill(steps, UNRATED);
  }

  /** Takes histories that are in order. */
  void learn(List<UserSequence> users) {
    List<Stretch> stretches = new ArrayList<>();
    for (UserSequence user : users) {
      for (int to = user.movies().length - 1; to > 0; to -= STRETCH) {
        stretches.add(new Stretch(user, Math.max(0, to - STRETCH), to));
      }
    }
    Collections.shuffle(stretches, new Random(random.nextLong()));
    stretches.forEach(this::learn);
  }

  private void learn(Stretch stretch) {
    int[] movies = stretch.user().movies();
    long[] times = stretch.user().times();
    int first = Math.max(0, stretch.from() - LEAD_IN);
    Matrix states = new Matrix(stretch.to() - stretch.from(), parameters.inputs().columns());
    float[][] masks = new float[stretch.to() - first][];
    float[] state = states.newVector();
    for (int step = first; step < stretch.to(); step++) {
      masks[step - first] = mask(state.length);
      float[] input = times(parameters.inputs().row(movies[step]), masks[step - first]);
      fading.advance(state, input, Fading.afterWait(times, step));
      if (step >= stretch.from()) {
        states.setRow(step - stretch.from(), state);
      }
    }
    IntStream.rangeClosed(0, stretch.to()).forEach(step -> steps[movies[step]] = step);
    Matrix byStates = moveOutputs(stretch, states);
    IntStream.rangeClosed(0, stretch.to()).forEach(step -> steps[movies[step]] = UNRATED);
    float[] byState = states.newVector();
    for (int step = stretch.to() - 1; step >= first; step--) {
      if (step >= stretch.from()) {
        add(byState, 1, byStates.row(step - stretch.from()));
      }
      float[] gradient =
          times(fading.retreat(byState, Fading.afterWait(times, step)), masks[step - first]);
      add(gradient, DECAY, parameters.inputs().row(movies[step]));
      parameters.moveInput(movies[step], gradient, rate);
    }
  }

  /** Moves the next movies and their rivals, and gives the gradient of the loss by each state. */
  private Matrix moveOutputs(Stretch stretch, Matrix states) {
    int[] drawn = rivals.draw(random);
    Matrix outputs = parameters.outputs().select(drawn);
    Matrix chances = states.times(outputs.transpose());
    float[] offsets = new float[drawn.length];
    int[] ratedAt = new int[drawn.length];
    for (int k = 0; k < drawn.length; k++) {
      offsets[k] = parameters.bias(drawn[k]) + rivals.correction(drawn[k]);
      ratedAt[k] = steps[drawn[k]];
    }
    int[] all = Matrix.range(drawn.length);
    float[] byBiases = new float[drawn.length];
    Matrix byStates = new Matrix(states.rows(), states.columns());
    for (int row = 0; row < states.rows(); row++) {
      int step = stretch.from() + row + 1;
      int next = stretch.user().movies()[step];
      float[] state = states.row(row);
      float[] output = parameters.outputs().row(next);
      float logit =
          (float) Products.dot(state, output) + parameters.bias(next) + rivals.correction(next);
      float[] values = chances.row(row);
      add(values, 1, offsets);
      float missed = softmax(values, logit, ratedAt, step);
      chances.setRow(row, values);
      add(byBiases, 1, values);
      float[] byState = outputs.combine(all, values);
      add(byState, -missed, output);
      byStates.setRow(row, byState);
      float[] gradient = new float[output.length];
      add(gradient, DECAY, output);
      add(gradient, -missed, state);
      parameters.moveOutput(next, gradient, -missed, rate);
    }
    Matrix byOutputs = Products.transposeTimes(chances, states);
    for (int k = 0; k < drawn.length; k++) {
      parameters.moveOutput(drawn[k], byOutputs.row(k), byBiases[k], rate);
    }
    return byStates;
  }

  /** Turns the rivals' logits into their chances against the next movie's, and gives their sum. */
  private static float softmax(float[] logits, float next, int[] ratedAt, int step) {
    for (int k = 0; k < logits.length; k++) {
      logits[k] = Math.min(HIGHEST_LOGIT, logits[k] - next);
    }
    Kernel.ACTIVE.exponentiate(logits);
    for (int k = 0; k < logits.length; k++) {
      if (ratedAt[k] <= step) {
        logits[k] = 0;
      }
    }
    float share = 1 / (1 + Products.total(logits));
    for (int k = 0; k < logits.length; k++) {
      logits[k] *= share;
    }
    return 1 - share;
  }

  /** Of a padded length. */
  private float[] mask(int length) {
    float[] mask = new float[length];
    for (int d = 0; d < length; d += Long.BYTES) {
      long bytes = random.nextLong();
      for (int b = 0; b < Long.BYTES; b++) {
        int kept = (DROPPED - 1 - (int) ((bytes >>> (Byte.SIZE * b)) & 255)) >>> 31;
        mask[d + b] = kept * (256f / (256 - DROPPED));
      }
    }
    return mask;
  }

  private static float[] times(float[] values, float[] factors) {
    for (int d = 0; d < values.length; d++) {
      values[d] *= factors[d];
    }
    return values;
  }

  private static void add(float[] sum, float multiple, float[] values) {
    for (int d = 0; d < sum.length; d++) {
      sum[d] += multiple * values[d];
    }
  }
}
