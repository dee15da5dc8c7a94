package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.scoring.algebra.Kernel;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import java.io.Serializable;

/**
 * The fixed side of a half sweep, which defines a weighted least-squares loss for each line of the
 * other side. A line's vector x predicts z · x for each of its ratings, where z is that rating's
 * row of the design matrix.
 */
public interface Regression extends Serializable {

  /**
   * The rows handled at a time, few enough to stay in L1 cache for both uses. Affects only speed.
   */
  int CHUNK = 64;

  Matrix design();

  /** Whether x ends in a bias. Its column of ones is not stored, which would cost a register. */
  boolean hasBias();

  /** Multiplies the values of the ratings [from, to) by their weights. */
  void weigh(MatrixLine line, int from, int to, float[] values);

  /** Subtracts the weighted targets of the ratings [from, to) from their values. */
  void subtractTargets(MatrixLine line, int from, int to, float[] values);

  /** Adds ZᵀWZx to a sum, or with {@code withTargets} the whole gradient of the loss. */
  default void addGradient(MatrixLine line, float[] x, boolean withTargets, float[] sum) {
    Matrix design = design();
    float bias = hasBias() ? x[design.columns()] : 0;
    float[] values = new float[Matrix.padded(line.size())];
    for (int from = 0; from < line.size(); from += CHUNK) {
      int to = Math.min(line.size(), from + CHUNK);
      Kernel.ACTIVE.project(design, line.others(), from, to, x, values);
      for (int j = from; j < to; j++) {
        values[j] += bias;
      }
      weigh(line, from, to, values);
      if (withTargets) {
        subtractTargets(line, from, to, values);
      }
      Kernel.ACTIVE.combine(design, line.others(), from, to, values, sum);
    }
    if (hasBias()) {
      sum[design.columns()] += Products.total(values);
    }
  }

  /** Returns pᵀZᵀWZp, the curvature of the loss in the direction p. */
  default float curvature(MatrixLine line, float[] p) {
    float bias = hasBias() ? p[design().columns()] : 0;
    float[] values = new float[Matrix.padded(line.size())];
    Kernel.ACTIVE.project(design(), line.others(), 0, line.size(), p, values);
    for (int j = 0; j < line.size(); j++) {
      values[j] += bias;
    }
    float[] weighted = values.clone();
    weigh(line, 0, line.size(), weighted);
    return (float) Products.dot(values, weighted);
  }
}
