package dev.reelhouse.modeling.scoring.sequence;

import dev.reelhouse.modeling.scoring.algebra.InPlace;
import dev.reelhouse.modeling.scoring.algebra.Matrix;

/**
 * How the state moves from one rating to the next: h ← a ⊙ h + g ⊙ input. Each dimension fades at
 * its own pace, so some hold the last movie and some the last thirty. Stored models were fitted
 * with these constants, and depend on them.
 */
public final class StateDecay {
  /** The memory of the first dimension and of the last, in ratings. */
  private static final double SHORTEST = 1.5;

  private static final double LONGEST = 30;

  /** Between a mean (1) and a constant variance (0.5). */
  private static final double GAIN_POWER = 0.6;

  /** After a pause of so many seconds, the state counts {@link #AFTER_A_PAUSE}. */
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

  /** What the wait before a step leaves of the state. The times are in rising order. */
  public static float afterWait(long[] times, int step) {
    return step > 0 && times[step] - times[step - 1] > PAUSE ? AFTER_A_PAUSE : 1;
  }

  /** Moves the state on by one rating. All vectors are padded. */
  public void advance(float[] state, float[] input, float afterWait) {
    InPlace.setProducts(state, afterWait, kept, state);
    InPlace.addProducts(state, 1, gains, input);
  }

  /**
   * The reverse of {@link #advance} for derivatives: takes one by the state after a rating to one
   * by the state before it, and sets the one by the rating's input.
   */
  public void retreat(float[] byState, float afterWait, float[] byInput) {
    InPlace.setProducts(byInput, 1, gains, byState);
    InPlace.setProducts(byState, afterWait, kept, byState);
  }
}
