package dev.reelhouse.modeling.algebra;

import static dev.reelhouse.modeling.algebra.Products.dot;

/**
 * Moves x toward the minimum of |y − Zx|² + Σ λ_d x_d², where Z is some rows of a design matrix and
 * a last column of ones. That column is not stored, as it would cost rank 64 a fifth register. The
 * normal matrix is never formed, so a step costs rows × columns (Takács, Pilászy and Tikk).
 */
public final class ConjugateGradient {

  /** So many rows stay in the first-level cache between their two uses. Affects speed alone. */
  private static final int CHUNK = 64;

  /**
   * The share of its first squared residual below which float steps only add noise. About the
   * square of a float's precision, times 100.
   */
  private static final double CONVERGED = 1e-12;

  private static final float[] NO_TARGETS = {};

  private final Matrix design;
  private final int[] rows;
  private final float[] lambda;
  private final float[] products;
  private final int ones;

  /** Takes a padded vector of penalties. */
  public ConjugateGradient(Matrix design, int[] rows, float[] lambda) {
    this.design = design;
    this.rows = rows;
    this.lambda = lambda;
    this.ones = design.columns();
    this.products = new float[rows.length];
  }

  /** Improves the padded vector x in place, and returns it. */
  public float[] improve(float[] x, float[] y, int steps) {
    float[] r = gradient(x, y);
    for (int d = 0; d < r.length; d++) {
      r[d] = -r[d];
    }
    float[] p = r.clone();
    double rr = dot(r, r);
    double enough = rr * CONVERGED;
    for (int step = 0; step < steps && rr > enough; step++) {
      // The last step leaves no residual to update, and pᵀAp alone takes half the work of Ap.
      boolean last = step == steps - 1;
      float[] ap = last ? new float[x.length] : gradient(p, NO_TARGETS);
      double curvature = last ? curvature(p) : dot(p, ap);
      if (!(curvature > 0)) {
        break;
      }
      float alpha = (float) (rr / curvature);
      for (int d = 0; d < x.length; d++) {
        x[d] += alpha * p[d];
        r[d] -= alpha * ap[d];
      }
      double next = dot(r, r);
      float beta = (float) (next / rr);
      for (int d = 0; d < x.length; d++) {
        p[d] = r[d] + beta * p[d];
      }
      rr = next;
    }
    return x;
  }

  /** Zᵀ(Zx − y) + Λx. */
  private float[] gradient(float[] x, float[] y) {
    float[] sum = new float[x.length];
    for (int d = 0; d < x.length; d++) {
      sum[d] = lambda[d] * x[d];
    }
    for (int from = 0; from < rows.length; from += CHUNK) {
      int to = Math.min(rows.length, from + CHUNK);
      Kernel.ACTIVE.project(design, rows, from, to, x, products);
      float total = 0;
      for (int j = from; j < to; j++) {
        products[j] += y.length == 0 ? x[ones] : x[ones] - y[j];
        total += products[j];
      }
      sum[ones] += total;
      Kernel.ACTIVE.combine(design, rows, from, to, products, sum);
    }
    return sum;
  }

  /** |Zp|² + pᵀΛp. */
  private double curvature(float[] p) {
    Kernel.ACTIVE.project(design, rows, 0, rows.length, p, products);
    float sum = 0;
    for (float product : products) {
      sum += (product + p[ones]) * (product + p[ones]);
    }
    for (int d = 0; d < p.length; d++) {
      sum += lambda[d] * p[d] * p[d];
    }
    return sum;
  }
}
