package dev.reelhouse.modeling.algebra;

/** Products that are faster than {@link Matrix}'s own methods give them. */
public final class Products {
  /** So many rows stay in the first-level cache. Affects speed alone. */
  private static final int CHUNK = 64;

  private Products() {}

  /** AᵀB for matrices of as many rows, in one pass over them and with no copy of either. */
  public static Matrix transposeTimes(Matrix a, Matrix b) {
    float[][] sums = new float[a.columns()][b.stride];
    int[] rows = new int[CHUNK];
    float[] weights = new float[CHUNK];
    for (int from = 0; from < a.rows(); from += CHUNK) {
      int count = Math.min(CHUNK, a.rows() - from);
      for (int j = 0; j < count; j++) {
        rows[j] = from + j;
      }
      for (int column = 0; column < sums.length; column++) {
        for (int j = 0; j < count; j++) {
          weights[j] = a.get(from + j, column);
        }
        Kernel.ACTIVE.combine(b, rows, 0, count, weights, sums[column]);
      }
    }
    Matrix product = new Matrix(sums.length, b.columns());
    for (int row = 0; row < sums.length; row++) {
      product.setRow(row, sums[row]);
    }
    return product;
  }

  /** Of padded vectors. Adding four terms at a time shortens the chain of dependent sums. */
  public static double dot(float[] a, float[] b) {
    float sum = 0;
    for (int d = 0; d < a.length; d += 4) {
      sum += (a[d] * b[d] + a[d + 1] * b[d + 1]) + (a[d + 2] * b[d + 2] + a[d + 3] * b[d + 3]);
    }
    return sum;
  }
}
