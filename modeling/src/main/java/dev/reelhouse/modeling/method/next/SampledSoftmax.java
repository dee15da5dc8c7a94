package dev.reelhouse.modeling.method.next;

import dev.reelhouse.modeling.scoring.algebra.InPlace;
import dev.reelhouse.modeling.scoring.algebra.Kernel;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * The output layer of {@link SgdTrainer}. It updates the output vectors and biases by the
 * cross-entropy of each next movie of a segment, against negative samples that the user has not
 * rated by then. Not thread-safe.
 */
final class SampledSoftmax {
  private static final int UNRATED = Integer.MAX_VALUE;

  private final Parameters parameters;
  private final NegativeSampler negatives;
  private final float rate;

  /** For each movie, its step in the current history, or {@link #UNRATED}. */
  private final int[] steps;

  // Buffers reused for each segment. A row belongs to a negative sample or to a step.
  private final Matrix negativeOutputs;
  private final Matrix transposed;
  private final Matrix byNegativeOutputs;
  private final Matrix nextOutputs;
  private final Matrix chances;
  private final Matrix byStates;
  private final float[] misses;

  /**
   * Creates a layer that updates the parameters in place, for segments of up to {@code mostSteps}.
   */
  SampledSoftmax(Parameters parameters, NegativeSampler negatives, int mostSteps, float rate) {
    int rank = parameters.outputs().columns();
    this.parameters = parameters;
    this.negatives = negatives;
    this.rate = rate;
    this.steps = new int[parameters.outputs().rows()];
    Arrays.fill(steps, UNRATED);
    this.negativeOutputs = new Matrix(NegativeSampler.COUNT, rank);
    this.transposed = new Matrix(rank, NegativeSampler.COUNT);
    this.byNegativeOutputs = new Matrix(NegativeSampler.COUNT, rank);
    this.nextOutputs = new Matrix(mostSteps, rank);
    this.chances = new Matrix(mostSteps, NegativeSampler.COUNT);
    this.byStates = new Matrix(mostSteps, rank);
    this.misses = new float[mostSteps];
  }

  /**
   * Updates the next movies and the negative samples, and returns the gradient of the loss with
   * respect to each state. The returned matrix is valid until the next call.
   *
   * @param states the state after each step of the segment, in the first rows
   */
  Matrix learn(Segment segment, Matrix states, RandomGenerator random) {
    int[] drawn = negatives.draw(random);
    int[] movies = segment.user().movies();
    InPlace.select(parameters.outputs(), drawn, 0, drawn.length, negativeOutputs);
    InPlace.select(parameters.outputs(), movies, segment.from() + 1, segment.to() + 1, nextOutputs);
    InPlace.transpose(negativeOutputs, transposed);
    Kernel.ACTIVE.multiply(states, segment.size(), transposed, chances);
    float[] byBiases = toProbabilities(segment, states, drawn);
    Kernel.ACTIVE.multiply(chances, segment.size(), negativeOutputs, byStates);
    InPlace.transposeTimes(chances, states, segment.size(), byNegativeOutputs);
    float[] state = states.newVector();
    float[] gradient = states.newVector();
    for (int row = 0; row < segment.size(); row++) {
      InPlace.addToRow(byStates, row, -misses[row], InPlace.row(nextOutputs, row, gradient));
      InPlace.mix(gradient, SgdTrainer.DECAY, -misses[row], InPlace.row(states, row, state));
      parameters.moveOutput(movies[segment.from() + row + 1], gradient, -misses[row], rate);
    }
    for (int k = 0; k < drawn.length; k++) {
      parameters.moveOutput(
          drawn[k], InPlace.row(byNegativeOutputs, k, gradient), byBiases[k], rate);
    }
    return byStates;
  }

  /**
   * Turns the negative samples' dot products into probabilities, in place, and returns each
   * sample's sum over the steps.
   */
  private float[] toProbabilities(Segment segment, Matrix states, int[] drawn) {
    float[] offsets = offsets(drawn, 0, drawn.length);
    float[] nextOffsets = offsets(segment.user().movies(), segment.from() + 1, segment.to() + 1);
    int[] ratedAt = stepsOf(drawn, segment);
    float[] unrated = new float[drawn.length];
    float[] values = new float[drawn.length];
    float[] sums = new float[drawn.length];
    float[] state = states.newVector();
    float[] output = states.newVector();
    int nextRated = 0;
    for (int row = 0; row < segment.size(); row++) {
      int step = segment.from() + row + 1;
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

  /** Returns each movie's bias plus sampling correction: its logit without the dot product. */
  private float[] offsets(int[] movies, int from, int to) {
    float[] offsets = new float[to - from];
    for (int j = from; j < to; j++) {
      offsets[j - from] = parameters.bias(movies[j]) + negatives.correction(movies[j]);
    }
    return offsets;
  }

  /**
   * Returns the step at which the user rates each movie, or {@link #UNRATED} if that is not by the
   * end of the segment.
   */
  private int[] stepsOf(int[] movies, Segment segment) {
    int[] rated = segment.user().movies();
    for (int step = 0; step <= segment.to(); step++) {
      steps[rated[step]] = step;
    }
    int[] found = new int[movies.length];
    for (int k = 0; k < movies.length; k++) {
      found[k] = steps[movies[k]];
    }
    for (int step = 0; step <= segment.to(); step++) {
      steps[rated[step]] = UNRATED;
    }
    return found;
  }

  /**
   * Sets 1 for the negative samples that are unrated at a step, and 0 for the rest. Returns the
   * next step at which that changes.
   */
  private static int markUnrated(int[] ratedAt, int step, float[] unrated) {
    int next = UNRATED;
    for (int k = 0; k < ratedAt.length; k++) {
      unrated[k] = ratedAt[k] > step ? 1 : 0;
      next = ratedAt[k] > step ? Math.min(next, ratedAt[k]) : next;
    }
    return next;
  }
}
