package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.scoring.algebra.Cholesky;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The prior of the users' or the movies' rows, θ_i ~ N(Wᵀx_i, Λ⁻¹), where x_i are the features of
 * user or movie i. W, Λ and a precision λ_g for each group of features are sampled too, as in Macau
 * (Simm et al.), so the weights of uninformative features shrink toward zero.
 */
final class LearnedPrior {
  /**
   * The scatter that the Wishart prior adds. A smaller value lengthens the burn-in. Tuned on
   * validation rows; halving or doubling it moves RMSE by +0.0020 or +0.0014.
   */
  private static final double SCATTER = 8;

  /**
   * The initial value of each λ_g. Tuned on validation rows; halving or doubling it moves RMSE by
   * −0.0001 or +0.0001.
   */
  private static final double FIRST_PRECISION = 10;

  /** The shape and the rate of the Gamma prior of each λ_g. 1 is the usual vague choice. */
  private static final double VAGUE = 1;

  /**
   * One sample of the prior's parameters.
   *
   * @param precision Λ
   * @param pulls WΛ, so that Λ times a row's prior mean is its features times this
   */
  record Draw(Matrix precision, Matrix pulls) implements Serializable {}

  /** The sufficient statistics of the rows Θ and their features X: XᵀΘ and ΘᵀΘ. */
  record Sums(Matrix xtTheta, Matrix gram) implements Serializable {

    static Sums of(Matrix x, Matrix theta) {
      return new Sums(Products.transposeTimes(x, theta), theta.gram(0));
    }

    Sums plus(Sums other) {
      return new Sums(xtTheta.plus(1, other.xtTheta), gram.plus(1, other.gram));
    }
  }

  private final long lines;
  private final Matrix xtx;
  private final int[] groupSizes;
  private final double[] lambda;

  /** Creates the prior of {@code lines} rows, from XᵀX and the number of features in each group. */
  LearnedPrior(long lines, Matrix xtx, int[] groupSizes) {
    this.lines = lines;
    this.xtx = xtx;
    this.groupSizes = groupSizes;
    this.lambda = new double[groupSizes.length];
    Arrays.fill(lambda, FIRST_PRECISION);
  }

  /** Draws Λ with W integrated out, then W, then each λ_g. */
  Draw draw(Sums theta, Draws draws) {
    Cholesky normal = new Cholesky(penalised());
    Matrix meanW = normal.solve(theta.xtTheta());
    Matrix scatter = theta.gram().plus(-1, meanW.transpose().times(theta.xtTheta()));
    int width = scatter.columns();
    for (int d = 0; d < width; d++) {
      scatter.add(d, d, SCATTER);
    }
    Matrix precision = draws.wishart(new Cholesky(scatter).inverseFactor(), lines + width);
    Matrix root = new Cholesky(precision).factor();
    Matrix whiteW =
        meanW
            .times(root.transpose())
            .plus(1, normal.inverseFactor().times(draws.normal(xtx.columns(), width)));
    int feature = 0;
    for (int g = 0; g < lambda.length; g++) {
      double squares = 0;
      for (int end = feature + groupSizes[g]; feature < end; feature++) {
        squares += whiteW.dot(feature, whiteW.row(feature));
      }
      lambda[g] = draws.gamma(VAGUE + groupSizes[g] * width / 2.0, VAGUE + squares / 2);
    }
    return new Draw(precision, whiteW.times(root));
  }

  /** Returns XᵀX + diag(λ). */
  private Matrix penalised() {
    Matrix sum = xtx.slice(0, xtx.columns());
    int feature = 0;
    for (int g = 0; g < lambda.length; g++) {
      for (int end = feature + groupSizes[g]; feature < end; feature++) {
        sum.add(feature, feature, lambda[g]);
      }
    }
    return sum;
  }
}
