package dev.reelhouse.modeling.scoring.algebra;

/**
 * Moves x toward the minimum of f(x) + ½ Σ λ_d x_d², for a quadratic f whose matrix A is never
 * formed (Takács, Pilászy and Tikk). The caller works out the products with A, so that the terms of
 * f may be spread over executors. All vectors are padded.
 */
public final class ConjugateGradient {

  /**
   * The fraction of the initial squared residual below which further steps only add rounding noise.
   * About 100 times the square of a float's precision.
   */
  private static final double CONVERGED = 1e-12;

  private final float[] x;
  private final float[] lambda;
  private final float[] residual;
  private final float[] direction;
  private final double enough;
  private double squares;

  /** Starts at x, given the gradient of f there. Both arrays are changed in place. */
  public ConjugateGradient(float[] x, float[] lambda, float[] gradient) {
    this.x = x;
    this.lambda = lambda;
    this.residual = gradient;
    Kernel.ACTIVE.mixProducts(residual, -1, -1, lambda, x);
    this.direction = residual.clone();
    this.squares = Products.dot(residual, residual);
    this.enough = Math.max(Float.MIN_NORMAL, squares * CONVERGED);
  }

  /** Returns the direction p of the next step. */
  public float[] direction() {
    return direction;
  }

  /** Takes one step, given the product Ap, which it overwrites. */
  public void step(float[] product) {
    InPlace.addProducts(product, 1, lambda, direction);
    float alpha = move(Products.dot(direction, product));
    InPlace.add(residual, -alpha, product);
    double next = Products.dot(residual, residual);
    float beta = alpha == 0 ? 0 : (float) (next / squares);
    InPlace.mix(direction, beta, 1, residual);
    squares = next;
  }

  /** Takes the last step and returns x. It needs only pᵀAp, which is half the work of Ap. */
  public float[] lastStep(double curvature) {
    InPlace.setProducts(residual, 1, lambda, direction);
    move(curvature + Products.dot(direction, residual));
    return x;
  }

  private float move(double curvature) {
    float alpha = squares > enough && curvature > 0 ? (float) (squares / curvature) : 0;
    InPlace.add(x, alpha, direction);
    return alpha;
  }
}
