package dev.reelhouse.testing;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** A dense solve in double precision, as the reference for the product's solvers. */
public final class Dense {
  private Dense() {}

  /**
   * Solves (diag(λ) + ZᵀWZ) x = ZᵀWy by LU decomposition, for as many unknowns as λ has values.
   *
   * @param z returns a row of the design matrix by its index
   */
  public static double[] ridge(
      IntFunction<float[]> z, int[] rows, float[] w, float[] y, float[] lambda) {
    int size = lambda.length;
    RealMatrix a = MatrixUtils.createRealDiagonalMatrix(doubles(lambda, size));
    RealVector b = new ArrayRealVector(size);
    for (int j = 0; j < rows.length; j++) {
      RealVector row = new ArrayRealVector(doubles(z.apply(rows[j]), size));
      a = a.add(row.outerProduct(row).scalarMultiply(w[j]));
      b = b.add(row.mapMultiply((double) w[j] * y[j]));
    }
    return new LUDecomposition(a).getSolver().solve(b).toArray();
  }

  public static float[] filled(int length, double value) {
    float[] values = new float[length];
    Arrays.fill(values, (float) value);
    return values;
  }

  /** Returns the first {@code length} values. */
  public static double[] doubles(float[] values, int length) {
    return IntStream.range(0, length).mapToDouble(i -> values[i]).toArray();
  }
}
