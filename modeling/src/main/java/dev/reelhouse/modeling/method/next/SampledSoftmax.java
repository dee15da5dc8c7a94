package dev.reelhouse.modeling.method.next;

import dev.reelhouse.modeling.algebra.InPlace;
import dev.reelhouse.modeling.algebra.Kernel;
import dev.reelhouse.modeling.algebra.Matrix;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * The half of a {@link Descent} that moves the output vectors: the cross-entropy of each next movie
 * of a stretch, against sampled rivals that the user has not rated by then. For one thread.
 */
final class SampledSoftmax {
  private static final int UNRATED = Integer.MAX_VALUE;

  private final Parameters parameters;
  private final Rivals rivals;
  private final float rate;

  /** By movie, its step in the history at hand. */
  private final int[] steps;

  // What a stretch works in. A row is of a rival, or of a step.
  private final Matrix rivalOutputs;
  private final Matrix transposed;
  private final Matrix byRivalOutputs;
  private final Matrix nextOutputs;
  private final Matrix chances;
  private final Matrix byStates;
  private final float[] misses;

  /** Changes the parameters in place, for stretches of at most so many steps. */
  SampledSoftmax(Parameters parameters, Rivals rivals, int mostSteps, float rate) {
    int rank = parameters.outputs().columns();
    this.parameters = parameters;
    this.rivals = rivals;
    this.rate = rate;
    this.steps = new int[parameters.outputs().rows()];
    Arrays.fill(steps, UNRATED);
    this.rivalOutputs = new Matrix(Rivals.COUNT, rank);
    this.transposed = new Matrix(rank, Rivals.COUNT);
    this.byRivalOutputs = new Matrix(Rivals.COUNT, rank);
    this.nextOutputs = new Matrix(mostSteps, rank);
    this.chances = new Matrix(mostSteps, Rivals.COUNT);
    this.byStates = new Matrix(mostSteps, rank);
    this.misses = new float[mostSteps];
  }

  /**
   * Moves the next movies and their rivals, and gives the gradient of the loss by each state. That
   * matrix holds until the next call.
   *
   * @param states those after each step of the stretch, in the first rows
   */
  Matrix learn(Stretch stretch, Matrix states, RandomGenerator random) {
    int[] drawn = rivals.draw(random);
    int[] movies = stretch.user().movies();
    InPlace.select(parameters.outputs(), drawn, 0, drawn.length, rivalOutputs);
    InPlace.select(parameters.outputs(), movies, stretch.from() + 1, stretch.to() + 1, nextOutputs);
    InPlace.transpose(rivalOutputs, transposed);
    Kernel.ACTIVE.multiply(states, stretch.size(), transposed, chances);
    float[] byBiases = toChances(stretch, states, drawn);
    Kernel.ACTIVE.multiply(chances, stretch.size(), rivalOutputs, byStates);
    InPlace.transposeTimes(chances, states, stretch.size(), byRivalOutputs);
    float[] state = states.newVector();
    float[] gradient = states.newVector();
    for (int row = 0; row < stretch.size(); row++) {
      InPlace.addToRow(byStates, row, -misses[row], InPlace.row(nextOutputs, row, gradient));
      InPlace.mix(gradient, Descent.DECAY, -misses[row], InPlace.row(states, row, state));
      parameters.moveOutput(movies[stretch.from() + row + 1], gradient, -misses[row], rate);
    }
    for (int k = 0; k < drawn.length; k++) {
      parameters.moveOutput(drawn[k], InPlace.row(byRivalOutputs, k, gradient), byBiases[k], rate);
    }
    return byStates;
  }

  /** Turns the rivals' products into their chances, and gives each rival's sum of those. */
  private float[] toChances(Stretch stretch, Matrix states, int[] drawn) {
    float[] offsets = offsets(drawn, 0, drawn.length);
    float[] nextOffsets = offsets(stretch.user().movies(), stretch.from() + 1, stretch.to() + 1);
    int[] ratedAt = stepsOf(drawn, stretch);
    float[] unrated = new float[drawn.length];
    float[] values = new float[drawn.length];
    float[] sums = new float[drawn.length];
    float[] state = states.newVector();
    float[] output = states.newVector();
    int nextRated = 0;
    for (int row = 0; row < stretch.size(); row++) {
      int step = stretch.from() + row + 1;
      nextRated = step < nextRated ? nextRated : markUnrated(ratedAt, step, unrated);
      float logit =
          nextOffsets[row]
              + Kernel.ACTIVE.dot(
                  InPlace.row(states, row, state), InPlace.row(nextOutputs, row, output));
      InPlace.add(InPlace.row(chances, row, values), 1, offsets);
      InPlace.add(values, -logit, unrated);
      Kernel.ACTIVE.exponentiate(values);
      float share = 1 / (1 + Kernel.ACTIVE.dot(values, unrated));
      InPlace.setProducts(values, share, values, unrated);
      chances.setRow(row, values);
      InPlace.add(sums, 1, values);
      misses[row] = 1 - share;
    }
    return sums;
  }

  /** What the logits of some movies have besides their products. */
  private float[] offsets(int[] movies, int from, int to) {
    float[] offsets = new float[to - from];
    for (int j = from; j < to; j++) {
      offsets[j - from] = parameters.bias(movies[j]) + rivals.correction(movies[j]);
    }
    return offsets;
  }

  /** The step at which the user rates each of the movies, if that is by the end of the stretch. */
  private int[] stepsOf(int[] movies, Stretch stretch) {
    int[] rated = stretch.user().movies();
    for (int step = 0; step <= stretch.to(); step++) {
      steps[rated[step]] = step;
    }
    int[] found = new int[movies.length];
    for (int k = 0; k < movies.length; k++) {
      found[k] = steps[movies[k]];
    }
    for (int step = 0; step <= stretch.to(); step++) {
      steps[rated[step]] = UNRATED;
    }
    return found;
  }

  /** Sets 1 for the rivals that are unrated at a step and 0 for the rest. Gives the next change. */
  private static int markUnrated(int[] ratedAt, int step, float[] unrated) {
    int next = UNRATED;
    for (int k = 0; k < ratedAt.length; k++) {
      unrated[k] = ratedAt[k] > step ? 1 : 0;
      next = ratedAt[k] > step ? Math.min(next, ratedAt[k]) : next;
    }
    return next;
  }
}
