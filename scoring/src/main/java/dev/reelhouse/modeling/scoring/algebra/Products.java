package dev.reelhouse.modeling.scoring.algebra;

import java.util.Arrays;
import java.util.List;

/** Products that are faster than {@link Matrix}'s own methods give them. */
public final class Products {

  private Products() {}

  /** AᵀB for matrices of as many rows, in one pass over them and with no copy of either. */
  public static Matrix transposeTimes(Matrix a, Matrix b) {
    float[] ones = new float[a.rows()];
    Arrays.fill(ones, 1);
    return transposeTimes(a, b, Matrix.range(a.rows()), ones);
  }

  /** AᵀWB, for some rows of both and their weights W. */
  public static Matrix transposeTimes(Matrix a, Matrix b, int[] rows, float[] weights) {
    Matrix product = upperProducts(a, b, rows, weights);
    for (int row = 0; a.equals(b) && row < product.rows(); row++) {
      for (int column = 0; column < row; column++) {
        product.set(row, column, product.get(column, row));
      }
    }
    return product;
  }

  /** The same, but if A is B only the upper triangle counts. */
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

  /** The rows of matrices of one width, one below the other. */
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

  /** Of padded vectors. */
  public static double dot(float[] a, float[] b) {
    return Kernel.ACTIVE.dot(a, b);
  }
}
