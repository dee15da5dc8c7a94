package dev.reelhouse.modeling.method.cold;

import dev.reelhouse.modeling.algebra.Cholesky;
import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.algebra.Products;
import java.util.Arrays;

/** A weighted ridge regression of the known rows of one side on their traits. */
final class TraitRegression {
  /** In rows. Our choice; halving or doubling it moves RMSE on new movies by less than 0.005. */
  private static final double LAMBDA = 10;

  private final float[] weights;
  private final float[] average;
  private final Matrix weighted;
  private final Cholesky normal;

  /** Only the proportions of the weights count. */
  TraitRegression(Matrix indicators, double[] given) {
    double sum = Arrays.stream(given).sum();
    double squares = Arrays.stream(given).map(weight -> weight * weight).sum();
    weights = new float[given.length];
    for (int row = 0; row < given.length; row++) {
      weights[row] = (float) (given[row] / sum);
    }
    average = indicators.combine(Matrix.range(given.length), weights);
    Matrix centred = indicators.minus(average);
    weighted = new Matrix(centred.rows(), centred.columns());
    for (int row = 0; row < given.length; row++) {
      for (int trait = 0; trait < centred.columns(); trait++) {
        // The weights add up to the number of equal rows that would tell as much.
        weighted.set(row, trait, centred.get(row, trait) * given[row] * sum / squares);
      }
    }
    Matrix gram = Products.transposeTimes(weighted, centred);
    for (int trait = 0; trait < gram.rows(); trait++) {
      gram.add(trait, trait, LAMBDA);
    }
    normal = new Cholesky(gram);
  }

  /** The weighted mean of the known rows, padded. */
  float[] mean(Matrix rows) {
    return rows.combine(Matrix.range(weights.length), weights);
  }

  /** How far from that mean the rows with these traits are expected to be. */
  Matrix deviations(Matrix rows, Matrix indicators) {
    return indicators.minus(average).times(normal.solve(Products.transposeTimes(weighted, rows)));
  }
}
