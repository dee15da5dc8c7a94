package dev.reelhouse.modeling.scoring.algebra;

import java.util.Arrays;
import java.util.List;

/** Sums and products of matrices and vectors, faster than composing {@link Matrix}'s methods. */
public final class Products {

  private Products() {}

  /** Returns AᵀB for matrices with equally many rows, in one pass and without copying either. */
  public static Matrix transposeTimes(Matrix a, Matrix b) {
    float[] ones = new float[a.rows()];
    Arrays.fill(ones, 1);
    return transposeTimes(a, b, Matrix.range(a.rows()), ones);
  }

  /** Returns AᵀWB over the given rows of both, with their weights W. */
  public static Matrix transposeTimes(Matrix a, Matrix b, int[] rows, float[] weights) {
    Matrix product = upperProducts(a, b, rows, weights);
    for (int row = 0; a.equals(b) && row < product.rows(); row++) {
      for (int column = 0; column < row; column++) {
        product.set(row, column, product.get(column, row));
      }
    }
    return product;
  }

  /** Returns AᵀWB. If A is B, only the upper triangle is valid. */
  static Matrix upperProducts(Matrix a, Matrix b, int[] rows, float[] weights) {
    float[] sums = new float[a.stride * b.stride];
    Kernel.ACTIVE.addProducts(a, b, rows, 0, rows.length, weights, sums);
    Matrix product = new Matrix(a.columns(), b.columns());
    System.arraycopy(sums, 0, product.data, 0, product.data.length);
    return product;
  }

  /** The sum of matrices of one shape, of which there is at least one. */
  public static Matrix sum(List<Matrix> terms) {
    return terms.stream().reduce((some, other) -> some.plus(1, other)).orElseThrow();
  }

  /** Stacks matrices of the same width vertically. */
  public static Matrix stack(List<Matrix> parts, int columns) {
    Matrix all = new Matrix(parts.stream().mapToInt(Matrix::rows).sum(), columns);
    int at = 0;
    for (Matrix part : parts) {
      System.arraycopy(part.data, 0, all.data, at, part.data.length);
      at += part.data.length;
    }
    return all;
  }

  /** The sum of a padded vector's values. */
  public static float total(float[] a) {
    float sum = 0;
    for (int d = 0; d < a.length; d += 4) {
      sum += (a[d] + a[d + 1]) + (a[d + 2] + a[d + 3]);
    }
    return sum;
  }

  /** Returns the dot product of two padded vectors. */
  public static double dot(float[] a, float[] b) {
    return Kernel.ACTIVE.dot(a, b);
  }
}
