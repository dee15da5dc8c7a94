package dev.reelhouse.modeling.method.cold;

import dev.reelhouse.modeling.scoring.algebra.Cholesky;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A weighted ridge regression of the known users' or movies' rows on their traits, kept as sums
 * that can be added across blocks. Only the ratios of the weights matter.
 *
 * @param squares the sum of the squared weights
 * @param ofTraits XᵀWX, where X is the trait indicators with a last column of ones
 * @param ofRows XᵀW times the rows
 */
record TraitRegression(double squares, Matrix ofTraits, Matrix ofRows) implements Serializable {

  /**
   * The ridge penalty, in units of rows. Tuned on validation rows; halving or doubling it moves
   * RMSE on new movies by less than 0.005.
   */
  private static final double LAMBDA = 10;

  /**
   * A penalty per row, so that λ is not lost in rounding with millions of rows. A guard for float
   * arithmetic, not a tuned value.
   */
  private static final double JITTER = 1e-4;

  static TraitRegression of(Matrix indicators, float[] weights, Matrix rows) {
    Matrix x = indicators.withConstant(1);
    int[] all = Matrix.range(weights.length);
    return new TraitRegression(
        Arrays.stream(all).mapToDouble(row -> (double) weights[row] * weights[row]).sum(),
        Products.transposeTimes(x, x, all, weights),
        Products.transposeTimes(x, rows, all, weights));
  }

  TraitRegression plus(TraitRegression other) {
    return new TraitRegression(
        squares + other.squares, ofTraits.plus(1, other.ofTraits), ofRows.plus(1, other.ofRows));
  }

  /** Returns the weighted mean of the known rows, padded. */
  float[] mean() {
    return ofRows.times(1 / weight()).row(traits());
  }

  /** Predicts a row for each row of trait indicators. Average traits give {@code centre}. */
  Matrix predict(Matrix indicators, float[] centre) {
    // The weights are scaled to add up to the effective sample size.
    double equalRows = weight() * weight() / squares;
    float[] average = ofTraits.times(1 / weight()).row(traits());
    Matrix gram = covariances(ofTraits.slice(0, traits()), average).times(equalRows);
    for (int trait = 0; trait < traits(); trait++) {
      gram.add(trait, trait, LAMBDA + JITTER * equalRows);
    }
    Matrix slopes = new Cholesky(gram).solve(covariances(ofRows, average).times(equalRows));
    float[] belowZero = centre.clone();
    for (int d = 0; d < belowZero.length; d++) {
      belowZero[d] = -centre[d];
    }
    return indicators.minus(average).times(slopes).minus(belowZero);
  }

  /** Returns the covariance of each trait with each column of {@code products}. */
  private Matrix covariances(Matrix products, float[] average) {
    Matrix covariances = new Matrix(traits(), products.columns());
    for (int trait = 0; trait < traits(); trait++) {
      for (int column = 0; column < products.columns(); column++) {
        double expected = (double) average[trait] * products.get(traits(), column);
        covariances.set(trait, column, (products.get(trait, column) - expected) / weight());
      }
    }
    return covariances;
  }

  private int traits() {
    return ofTraits.rows() - 1;
  }

  private double weight() {
    return ofTraits.get(traits(), traits());
  }
}
