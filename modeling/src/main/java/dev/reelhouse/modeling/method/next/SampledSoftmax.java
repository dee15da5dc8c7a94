package dev.reelhouse.modeling.method.next;

import dev.reelhouse.modeling.scoring.algebra.InPlace;
import dev.reelhouse.modeling.scoring.algebra.Kernel;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * The half of a {@link SgdTrainer} that moves the output vectors: the cross-entropy of each next
 * movie of a stretch, against sampled rivals that the user has not rated by then. For one thread.
 */
final class SampledSoftmax {
  private static final int UNRATED = Integer.MAX_VALUE;

  private final Parameters parameters;
  private final NegativeSampler negatives;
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
  SampledSoftmax(Parameters parameters, NegativeSampler negatives, int mostSteps, float rate) {
    int rank = parameters.outputs().columns();
    this.parameters = parameters;
    this.negatives = negatives;
    this.rate = rate;
    this.steps = new int[parameters.outputs().rows()];
    Arrays.fill(steps, UNRATED);
    this.rivalOutputs = new Matrix(NegativeSampler.COUNT, rank);
    this.transposed = new Matrix(rank, NegativeSampler.COUNT);
    this.byRivalOutputs = new Matrix(NegativeSampler.COUNT, rank);
    this.nextOutputs = new Matrix(mostSteps, rank);
    this.chances = new Matrix(mostSteps, NegativeSampler.COUNT);
    this.byStates = new Matrix(mostSteps, rank);
    this.misses = new float[mostSteps];
  }

  /**
   * Moves the next movies and their rivals, and gives the gradient of the loss by each state. That
   * matrix holds until the next call.
   *
   * @param states those after each step of the stretch, in the first rows
   */
  Matrix learn(Segment segment, Matrix states, RandomGenerator random) {
    int[] drawn = negatives.draw(random);
    int[] movies = segment.user().movies();
    InPlace.select(parameters.outputs(), drawn, 0, drawn.length, rivalOutputs);
    InPlace.select(parameters.outputs(), movies, segment.from() + 1, segment.to() + 1, nextOutputs);
    InPlace.transpose(rivalOutputs, transposed);
    Kernel.ACTIVE.multiply(states, segment.size(), transposed, chances);
    float[] byBiases = toChances(segment, states, drawn);
    Kernel.ACTIVE.multiply(chances, segment.size(), rivalOutputs, byStates);
    InPlace.transposeTimes(chances, states, segment.size(), byRivalOutputs);
    float[] state = states.newVector();
    float[] gradient = states.newVector();
    for (int row = 0; row < segment.size(); row++) {
      InPlace.addToRow(byStates, row, -misses[row], InPlace.row(nextOutputs, row, gradient));
      InPlace.mix(gradient, SgdTrainer.DECAY, -misses[row], InPlace.row(states, row, state));
      parameters.moveOutput(movies[segment.from() + row + 1], gradient, -misses[row], rate);
    }
    for (int k = 0; k < drawn.length; k++) {
      parameters.moveOutput(drawn[k], InPlace.row(byRivalOutputs, k, gradient), byBiases[k], rate);
    }
    return byStates;
  }

  /** Turns the rivals' products into their chances, and gives each rival's sum of those. */
  private float[] toChances(Segment segment, Matrix states, int[] drawn) {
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

  /** What the logits of some movies have besides their products. */
  private float[] offsets(int[] movies, int from, int to) {
    float[] offsets = new float[to - from];
    for (int j = from; j < to; j++) {
      offsets[j - from] = parameters.bias(movies[j]) + negatives.correction(movies[j]);
    }
    return offsets;
  }

  /** The step at which the user rates each of the movies, if that is by the end of the stretch. */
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
