package dev.reelhouse.modeling.method.next;

import dev.reelhouse.modeling.algebra.InPlace;
import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.sequence.Fading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;

/**
 * Stochastic gradient descent on a {@link SampledSoftmax} of each user's next movie. A step takes
 * one stretch of one history. For one thread.
 */
final class Descent {
  /** The ratings in a stretch, which share their rivals. Our choice. */
  private static final int STRETCH = 64;

  /** The ratings before a stretch that set its first state. Older ones have faded. */
  private static final int LEAD_IN = 30;

  /** Of every 256 input values, so many are dropped at random. Our choice. */
  private static final int DROPPED = 51;

  /** Pulls a vector toward zero each time that it is used. Our choice. */
  static final float DECAY = 0.01f;

  /** By a random byte, what an input value is multiplied with. */
  private static final float[] FACTORS = new float[256];

  static {
    Arrays.fill(FACTORS, DROPPED, FACTORS.length, 256f / (256 - DROPPED));
  }

  private final Parameters parameters;
  private final SampledSoftmax softmax;
  private final Fading fading;
  private final RandomGenerator random;
  private final float rate;

  // What a stretch works in. A row is of a step.
  private final Matrix inputs;
  private final float[][] masks;
  private final Matrix states;

  /** Changes the parameters in place. */
  Descent(Parameters parameters, Rivals rivals, RandomGenerator random, float rate) {
    int rank = parameters.inputs().columns();
    this.parameters = parameters;
    this.softmax = new SampledSoftmax(parameters, rivals, STRETCH, rate);
    this.fading = new Fading(rank);
    this.random = random;
    this.rate = rate;
    this.inputs = new Matrix(LEAD_IN + STRETCH, rank);
    this.masks = new float[LEAD_IN + STRETCH][Matrix.padded(rank)];
    this.states = new Matrix(STRETCH, rank);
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
    int first = Math.max(0, stretch.from() - LEAD_IN);
    InPlace.select(parameters.inputs(), stretch.user().movies(), first, stretch.to(), inputs);
    setStates(stretch, first);
    moveInputs(stretch, first, softmax.learn(stretch, states, random));
  }

  private void setStates(Stretch stretch, int first) {
    float[] state = states.newVector();
    float[] input = states.newVector();
    for (int step = first; step < stretch.to(); step++) {
      drawMask(masks[step - first]);
      InPlace.setProducts(input, 1, InPlace.row(inputs, step - first, input), masks[step - first]);
      fading.advance(state, input, Fading.afterWait(stretch.user().times(), step));
      if (step >= stretch.from()) {
        states.setRow(step - stretch.from(), state);
      }
    }
  }

  private void moveInputs(Stretch stretch, int first, Matrix byStates) {
    float[] byState = states.newVector();
    float[] gradient = states.newVector();
    float[] row = states.newVector();
    for (int step = stretch.to() - 1; step >= first; step--) {
      if (step >= stretch.from()) {
        InPlace.add(byState, 1, InPlace.row(byStates, step - stretch.from(), row));
      }
      fading.retreat(byState, Fading.afterWait(stretch.user().times(), step), gradient);
      InPlace.setProducts(gradient, 1, gradient, masks[step - first]);
      InPlace.add(gradient, DECAY, InPlace.row(inputs, step - first, row));
      parameters.moveInput(stretch.user().movies()[step], gradient, rate);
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
