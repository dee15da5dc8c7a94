package dev.reelhouse.modeling.scoring.algebra;

import java.util.Random;

/** Random inputs for tests. */
public final class Gaussian {
  private Gaussian() {}

  public static Matrix matrix(int rows, int columns, Random random) {
    Matrix matrix = new Matrix(rows, columns);
    for (int i = 0; i < rows * columns; i++) {
      matrix.set(i / columns, i % columns, random.nextGaussian());
    }
    return matrix;
  }
}
