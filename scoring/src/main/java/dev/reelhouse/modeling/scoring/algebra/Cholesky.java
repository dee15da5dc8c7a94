package dev.reelhouse.modeling.scoring.algebra;

import java.util.Arrays;

/** The factorisation A = UᵀU of a symmetric positive definite matrix, with U upper triangular. */
public final class Cholesky {

  /**
   * The smallest pivot, relative to its diagonal entry. It keeps a matrix that rounding has made
   * singular from giving infinities, and is about ten times the precision of a float.
   */
  static final float SMALLEST_PIVOT = 1e-6f;

  private final Matrix u;
  private final int size;

  /** Factorises A, reading only its upper triangle. */
  public Cholesky(Matrix a) {
    size = a.rows();
    u = new Matrix(size, size);
    int[] earlier = Matrix.range(size);
    float[] weights = new float[size];
    float[] row = u.newVector();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        weights[j] = -u.get(j, i);
      }
      System.arraycopy(a.data, i * a.stride, row, 0, size);
      Kernel.ACTIVE.combine(u, earlier, 0, i, weights, row);
      float floor = Math.max(SMALLEST_PIVOT * a.get(i, i), Float.MIN_NORMAL);
      float root = (float) Math.sqrt(Math.max(row[i], floor));
      float scale = row[i] > floor ? 1 / root : 0;
      for (int j = i + 1; j < size; j++) {
        u.data[i * u.stride + j] = row[j] * scale;
      }
      u.set(i, i, root);
    }
  }

  public Matrix factor() {
    return u;
  }

  /** Returns U⁻¹, which turns white noise into noise of covariance A⁻¹. */
  public Matrix inverseFactor() {
    Matrix transposed = new Matrix(size, size);
    for (int i = 0; i < size; i++) {
      float[] unit = u.newVector();
      unit[i] = 1;
      transposed.setRow(i, substituteBack(unit));
    }
    return transposed.transpose();
  }

  /** Returns A⁻¹b, padded. */
  public float[] solve(float[] b) {
    float[] y = Arrays.copyOf(b, u.stride);
    for (int i = 0; i < size; i++) {
      float known = y[i] / u.get(i, i);
      y[i] = known;
      for (int j = i + 1; j < size; j++) {
        y[j] -= known * u.data[i * u.stride + j];
      }
    }
    return substituteBack(y);
  }

  /** Returns A⁻¹B. */
  public Matrix solve(Matrix b) {
    Matrix columns = b.transpose();
    for (int i = 0; i < columns.rows(); i++) {
      columns.setRow(i, solve(columns.row(i)));
    }
    return columns.transpose();
  }

  private float[] substituteBack(float[] y) {
    for (int i = size - 1; i >= 0; i--) {
      // Two sums halve the chain of dependent steps. The padding of a row is zeros.
      float odd = 0;
      float even = 0;
      for (int j = (size - 1) | 1; j > i; j -= 2) {
        odd += u.data[i * u.stride + j] * y[j];
        even += j - 1 > i ? u.data[i * u.stride + j - 1] * y[j - 1] : 0;
      }
      y[i] = (y[i] - odd - even) / u.get(i, i);
    }
    return y;
  }
}
