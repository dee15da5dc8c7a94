package dev.reelhouse.modeling.scoring.sequence;

import dev.reelhouse.modeling.scoring.algebra.InPlace;
import dev.reelhouse.modeling.scoring.algebra.Matrix;

/**
 * Updates the state from one rating to the next: h ← a ⊙ h + g ⊙ input. Each dimension decays at
 * its own rate, so some remember the last movie and some the last thirty. A pause of over an hour
 * halves them all. Stored models were fitted with these constants, and depend on them.
 */
public final class StateDecay {
  /** The memory of the first dimension and of the last, in ratings. */
  private static final double SHORTEST = 1.5;

  private static final double LONGEST = 30;

  /**
   * The exponent in g = memory^−power: between 1, which gives a mean, and 0.5, a constant variance.
   */
  private static final double GAIN_POWER = 0.6;

  /** A pause of more than this many seconds multiplies the state by {@link #AFTER_A_PAUSE}. */
  private static final long PAUSE = 3600;

  private static final float AFTER_A_PAUSE = 0.5f;

  private final float[] kept;
  private final float[] gains;

  public StateDecay(int rank) {
    kept = new float[Matrix.padded(rank)];
    gains = new float[kept.length];
    for (int d = 0; d < rank; d++) {
      double memory = SHORTEST * Math.pow(LONGEST / SHORTEST, d / Math.max(1.0, rank - 1));
      kept[d] = (float) (1 - 1 / memory);
      gains[d] = (float) Math.pow(memory, -GAIN_POWER);
    }
  }

  /**
   * Returns the factor by which the pause before a step scales the state. Times must be ascending.
   */
  public static float afterWait(long[] times, int step) {
    return step > 0 && times[step] - times[step - 1] > PAUSE ? AFTER_A_PAUSE : 1;
  }

  /** Moves the state on by one rating. All vectors are padded. */
  public void advance(float[] state, float[] input, float afterWait) {
    InPlace.setProducts(state, afterWait, kept, state);
    InPlace.addProducts(state, 1, gains, input);
  }

  /**
   * Backpropagates through {@link #advance}. It turns {@code byState} from the gradient with
   * respect to the state after a rating into that for the state before it, and sets {@code byInput}
   * to the gradient for the rating's input.
   */
  public void retreat(float[] byState, float afterWait, float[] byInput) {
    InPlace.setProducts(byInput, 1, gains, byState);
    InPlace.setProducts(byState, afterWait, kept, byState);
  }
}
