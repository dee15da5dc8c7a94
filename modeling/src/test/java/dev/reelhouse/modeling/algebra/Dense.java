package dev.reelhouse.modeling.algebra;

import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** Random inputs, and the dense double-precision solve that the solvers are held against. */
public final class Dense {
  private Dense() {}

  public static Matrix random(int rows, int columns, Random random) {
    Matrix matrix = new Matrix(rows, columns);
    for (int i = 0; i < rows * columns; i++) {
      matrix.set(i / columns, i % columns, random.nextGaussian());
    }
    return matrix;
  }

  /** Solves (diag(λ) + ZᵀWZ) x = ZᵀWy by LU decomposition. */
  public static double[] ridge(Matrix z, int[] rows, float[] w, float[] y, float[] lambda) {
    int size = z.columns();
    RealMatrix a = new Array2DRowRealMatrix(size, size);
    double[] b = new double[size];
    for (int d = 0; d < size; d++) {
      a.setEntry(d, d, lambda[d]);
      for (int j = 0; j < rows.length; j++) {
        double weighted = (double) w[j] * z.get(rows[j], d);
        b[d] += weighted * y[j];
        for (int e = 0; e < size; e++) {
          a.addToEntry(d, e, weighted * z.get(rows[j], e));
        }
      }
    }
    return new LUDecomposition(a).getSolver().solve(new ArrayRealVector(b)).toArray();
  }

  public static float[] filled(int length, double value) {
    return new Matrix(length, 0).withConstant(value).column(0);
  }

  /** The first so many values. */
  public static double[] doubles(float[] values, int length) {
    return IntStream.range(0, length).mapToDouble(i -> values[i]).toArray();
  }
}
