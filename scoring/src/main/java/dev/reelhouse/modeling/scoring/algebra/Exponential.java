package dev.reelhouse.modeling.scoring.algebra;

/** eˣ for a softmax, from products alone, which suits SIMD. */
public final class Exponential {
  /** Below it, the result would be a denormal float, on which arithmetic is very slow. */
  static final float LOWEST = -30;

  /** A higher x counts as this one, which keeps a sum of powers finite. */
  static final float HIGHEST = 30;

  private Exponential() {}

  /** (1 + x/256)²⁵⁶, which is within 2% for x from −3 to 3, and rises with x. */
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
