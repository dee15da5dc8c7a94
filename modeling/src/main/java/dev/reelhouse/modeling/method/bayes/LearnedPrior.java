package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.algebra.Cholesky;
import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.algebra.Products;
import java.util.Arrays;
import java.util.List;

/**
 * The prior of one side's rows, θ_i ~ N(Wᵀx_i, Λ⁻¹), where x_i are the features of user or movie i.
 * W, Λ and a precision λ_g for each group of features are sampled too, as in Macau (Simm et al.),
 * so features that tell nothing are shrunk away.
 */
final class LearnedPrior {
  /**
   * The scatter that the Wishart prior adds. Less makes the chain slow to leave its start. Our
   * choice; halving or doubling it moves RMSE by +0.0020 or +0.0014.
   */
  private static final double SCATTER = 8;

  /** Where each λ_g starts. Our choice; halving or doubling it moves RMSE by −0.0001 or +0.0001. */
  private static final double FIRST_PRECISION = 10;

  /** The shape and the rate of the Gamma prior of each λ_g. 1 is the usual vague choice. */
  private static final double VAGUE = 1;

  /**
   * One draw, in coordinates z where θ = Cz and z_i ~ N(m_i, I).
   *
   * @param c C, with CCᵀ = Λ⁻¹
   * @param means the rows m_i
   */
  record Draw(Matrix c, Matrix means) {}

  private final Matrix x;
  private final Matrix xtx;
  private final int[] groupSizes;
  private final double[] lambda;

  /** Each group has a row for each line. The intercept is added here. */
  LearnedPrior(int lines, List<Matrix> groups) {
    Matrix all = new Matrix(lines, 0).withConstant(1);
    groupSizes = new int[groups.size() + 1];
    groupSizes[0] = 1;
    for (int g = 0; g < groups.size(); g++) {
      all = all.beside(groups.get(g).minus(groups.get(g).mean()));
      groupSizes[g + 1] = groups.get(g).columns();
    }
    x = all;
    xtx = x.gram(0);
    lambda = new double[groupSizes.length];
    Arrays.fill(lambda, FIRST_PRECISION);
  }

  /** Draws Λ with W integrated out, then W, then each λ_g. */
  Draw draw(Matrix theta, Draws draws) {
    Cholesky normal = new Cholesky(penalised());
    Matrix xtTheta = Products.transposeTimes(x, theta);
    Matrix meanW = normal.solve(xtTheta);
    Matrix scatter = theta.gram(SCATTER).plus(-1, meanW.transpose().times(xtTheta));
    int width = theta.columns();
    Cholesky precision =
        new Cholesky(draws.wishart(new Cholesky(scatter).inverseFactor(), theta.rows() + width));
    Matrix whiteW =
        meanW
            .times(precision.factor().transpose())
            .plus(1, normal.inverseFactor().times(draws.normal(x.columns(), width)));
    int feature = 0;
    for (int g = 0; g < lambda.length; g++) {
      double squares = 0;
      for (int end = feature + groupSizes[g]; feature < end; feature++) {
        squares += whiteW.dot(feature, whiteW.row(feature));
      }
      lambda[g] = draws.gamma(VAGUE + groupSizes[g] * width / 2.0, VAGUE + squares / 2);
    }
    return new Draw(precision.inverseFactor(), x.times(whiteW));
  }

  /** XᵀX + diag(λ). */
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
