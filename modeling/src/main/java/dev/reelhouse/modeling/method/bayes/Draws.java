package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.util.random.RandomGenerator;

/** Draws random values from the distributions that the sampler needs and Java lacks. */
record Draws(RandomGenerator random) {

  /** Draws from a Gamma distribution by the method of Marsaglia and Tsang. */
  double gamma(double shape, double rate) {
    if (shape < 1) {
      return gamma(shape + 1, rate) * Math.pow(1 - random.nextDouble(), 1 / shape);
    }
    double d = shape - 1.0 / 3;
    while (true) {
      double x = random.nextGaussian();
      double root = 1 + x / Math.sqrt(9 * d);
      double v = root * root * root;
      if (v > 0 && -random.nextExponential() < x * x / 2 + d * (1 - v + Math.log(v))) {
        return d * v / rate;
      }
    }
  }

  Matrix normal(int rows, int columns) {
    Matrix values = new Matrix(rows, columns);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        values.set(row, column, random.nextGaussian());
      }
    }
    return values;
  }

  /** Draws a Wishart matrix of scale RRᵀ by Bartlett's decomposition. */
  Matrix wishart(Matrix r, long degrees) {
    int size = r.rows();
    Matrix bartlett = new Matrix(size, size);
    for (int row = 0; row < size; row++) {
      bartlett.set(row, row, Math.sqrt(gamma((degrees - row) / 2.0, 0.5)));
      for (int column = 0; column < row; column++) {
        bartlett.set(row, column, random.nextGaussian());
      }
    }
    return r.times(bartlett).transpose().gram(0);
  }
}
