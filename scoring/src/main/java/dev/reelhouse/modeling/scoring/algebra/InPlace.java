package dev.reelhouse.modeling.scoring.algebra;

import java.util.Arrays;

/**
 * Arithmetic that overwrites the caller's matrices and padded vectors. In a loop over ratings,
 * allocating new arrays would evict the rows that it needs from the CPU cache.
 */
public final class InPlace {
  private InPlace() {}

  /** Adds a multiple of x to a sum. */
  public static void add(float[] sum, float multiple, float[] x) {
    Kernel.ACTIVE.mix(sum, 0, 1, multiple, x);
  }

  /** Adds a multiple of x to a matrix of the same shape. */
  public static void add(Matrix sum, float multiple, Matrix x) {
    add(sum.data, multiple, x.data);
  }

  /** Sets x to a multiple of itself, plus a multiple of y. */
  public static void mix(float[] x, float kept, float multiple, float[] y) {
    Kernel.ACTIVE.mix(x, 0, kept, multiple, y);
  }

  /** Adds a multiple of the element-wise product of x and y to a sum. */
  public static void addProducts(float[] sum, float multiple, float[] x, float[] y) {
    Kernel.ACTIVE.mixProducts(sum, 1, multiple, x, y);
  }

  /** Sets out to a multiple of the element-wise product of x and y. It may be x or y itself. */
  public static void setProducts(float[] out, float multiple, float[] x, float[] y) {
    Kernel.ACTIVE.mixProducts(out, 0, multiple, x, y);
  }

  public static void addToRow(Matrix matrix, int row, float multiple, float[] x) {
    Kernel.ACTIVE.mix(matrix.data, row * matrix.stride, 1, multiple, x);
  }

  /** Copies a row to a vector, and returns that. */
  public static float[] row(Matrix matrix, int row, float[] copy) {
    System.arraycopy(matrix.data, row * matrix.stride, copy, 0, matrix.stride);
    return copy;
  }

  /**
   * Copies the rows {@code rows[from..to)} to the top of another matrix. A negative index leaves
   * its target row unchanged.
   */
  public static void select(Matrix matrix, int[] rows, int from, int to, Matrix selected) {
    int stride = matrix.stride;
    for (int j = from; j < to; j++) {
      if (rows[j] >= 0) {
        System.arraycopy(matrix.data, rows[j] * stride, selected.data, (j - from) * stride, stride);
      }
    }
  }

  public static void transpose(Matrix matrix, Matrix transposed) {
    for (int row = 0; row < matrix.rows(); row++) {
      for (int column = 0; column < matrix.columns(); column++) {
        transposed.data[column * transposed.stride + row] = matrix.get(row, column);
      }
    }
  }

  /**
   * Sets the product to AᵀB over the first {@code rows} rows. A must have no padding, and not be B.
   */
  public static void transposeTimes(Matrix a, Matrix b, int rows, Matrix product) {
    float[] ones = new float[rows];
    Arrays.fill(ones, 1);
    Arrays.fill(product.data, 0);
    Kernel.ACTIVE.addProducts(a, b, Matrix.range(rows), 0, rows, ones, product.data);
  }
}
