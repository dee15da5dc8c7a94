package dev.reelhouse.modeling.method.next;

import dev.reelhouse.modeling.scoring.algebra.InPlace;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.sequence.StateDecay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;

/**
 * Stochastic gradient descent on a {@link SampledSoftmax} of each user's next movie. Each update
 * uses one {@link Segment} of one history. Not thread-safe.
 */
final class SgdTrainer {
  /**
   * The number of ratings in a segment, which share their negative samples. Tuned on validation
   * rows.
   */
  private static final int SEGMENT = 64;

  /** The number of ratings before a segment that set its first state. Older ones have decayed. */
  private static final int LEAD_IN = 30;

  /** The dropout rate of the input values, in 256ths. Tuned on validation rows. */
  private static final int DROPPED = 51;

  /** The weight decay, applied to a vector each time that it is used. Tuned on validation rows. */
  static final float DECAY = 0.01f;

  /** The dropout multiplier of an input value, indexed by a random byte. */
  private static final float[] FACTORS = new float[256];

  static {
    Arrays.fill(FACTORS, DROPPED, FACTORS.length, 256f / (256 - DROPPED));
  }

  private final Parameters parameters;
  private final SampledSoftmax softmax;
  private final StateDecay decay;
  private final RandomGenerator random;
  private final float rate;

  // Buffers reused for each segment, with a row for each step.
  private final Matrix inputs;
  private final float[][] masks;
  private final Matrix states;

  /** Creates a trainer that updates the parameters in place. */
  SgdTrainer(Parameters parameters, NegativeSampler negatives, RandomGenerator random, float rate) {
    int rank = parameters.inputs().columns();
    this.parameters = parameters;
    this.softmax = new SampledSoftmax(parameters, negatives, SEGMENT, rate);
    this.decay = new StateDecay(rank);
    this.random = random;
    this.rate = rate;
    this.inputs = new Matrix(LEAD_IN + SEGMENT, rank);
    this.masks = new float[LEAD_IN + SEGMENT][Matrix.padded(rank)];
    this.states = new Matrix(SEGMENT, rank);
  }

  /** Makes one pass over the histories, each of which must be in time order. */
  void learn(List<UserSequence> users) {
    List<Segment> segments = new ArrayList<>();
    for (UserSequence user : users) {
      for (int to = user.movies().length - 1; to > 0; to -= SEGMENT) {
        segments.add(new Segment(user, Math.max(0, to - SEGMENT), to));
      }
    }
    Collections.shuffle(segments, new Random(random.nextLong()));
    segments.forEach(this::learn);
  }

  private void learn(Segment segment) {
    int first = Math.max(0, segment.from() - LEAD_IN);
    InPlace.select(parameters.inputs(), segment.user().movies(), first, segment.to(), inputs);
    setStates(segment, first);
    moveInputs(segment, first, softmax.learn(segment, states, random));
  }

  private void setStates(Segment segment, int first) {
    float[] state = states.newVector();
    float[] input = states.newVector();
    for (int step = first; step < segment.to(); step++) {
      drawMask(masks[step - first]);
      InPlace.setProducts(input, 1, InPlace.row(inputs, step - first, input), masks[step - first]);
      decay.advance(state, input, StateDecay.afterWait(segment.user().times(), step));
      if (step >= segment.from()) {
        states.setRow(step - segment.from(), state);
      }
    }
  }

  private void moveInputs(Segment segment, int first, Matrix byStates) {
    float[] byState = states.newVector();
    float[] gradient = states.newVector();
    float[] row = states.newVector();
    for (int step = segment.to() - 1; step >= first; step--) {
      if (step >= segment.from()) {
        InPlace.add(byState, 1, InPlace.row(byStates, step - segment.from(), row));
      }
      decay.retreat(byState, StateDecay.afterWait(segment.user().times(), step), gradient);
      InPlace.setProducts(gradient, 1, gradient, masks[step - first]);
      InPlace.add(gradient, DECAY, InPlace.row(inputs, step - first, row));
      parameters.moveInput(segment.user().movies()[step], gradient, rate);
    }
  }

  private void drawMask(float[] mask) {
    for (int d = 0; d < mask.length; d += Long.BYTES) {
      long bytes = random.nextLong();
      for (int b = 0; b < Long.BYTES; b++) {
        mask[d + b] = FACTORS[(int) (bytes >>> (Byte.SIZE * b)) & 255];
      }
    }
  }
}
