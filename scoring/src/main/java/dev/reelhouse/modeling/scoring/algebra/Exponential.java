package dev.reelhouse.modeling.scoring.algebra;

/** Approximates eˣ for a softmax by repeated squaring, which suits SIMD. */
public final class Exponential {
  /** The lower limit of x. It avoids denormal floats, on which arithmetic is very slow. */
  static final float LOWEST = -30;

  /** The upper limit of x, which keeps a sum of exponentials finite. */
  static final float HIGHEST = 30;

  private Exponential() {}

  /** Returns (1 + x/256)²⁵⁶, which is within 2% of eˣ for x from −3 to 3, and rises with x. */
  public static float of(float x) {
    float power = 1 + Math.min(HIGHEST, Math.max(LOWEST, x)) / 256;
    power *= power;
    power *= power;
    power *= power;
    power *= power;
    power *= power;
    power *= power;
    power *= power;
    return power * power;
  }
}
