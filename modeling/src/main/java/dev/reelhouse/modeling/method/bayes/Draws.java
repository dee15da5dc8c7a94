package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.matrix.SeededRandom;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well512a;

/** The sampler's draws on the driver. */
final class Draws {
  private final RandomGenerator random;

  Draws(SeededRandom noise) {
    this.random = new Well512a(noise.seed());
  }

  double gamma(double shape, double rate) {
    return new GammaDistribution(random, shape, 1 / rate).sample();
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

  /** A Wishart matrix of scale RRᵀ, by Bartlett's decomposition. */
  Matrix wishart(Matrix r, int degrees) {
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
