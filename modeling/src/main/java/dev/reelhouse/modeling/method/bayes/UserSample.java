package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.matrix.Standardisation;
import dev.reelhouse.modeling.matrix.StandardisedAxis;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.io.Serializable;

/**
 * The state of one block's users after a sweep of the chain.
 *
 * @param fixed their draws, with a column of ones appended
 * @param precisions τ, the noise precision of each user's ratings
 * @param means the sums of their conditional means so far
 * @param sums the statistics of the draws that {@link LearnedPrior} needs
 */
@SuppressWarnings("ArrayRecordComponent")
record UserSample(StandardisedAxis fixed, float[] precisions, Windows means, LearnedPrior.Sums sums)
    implements Serializable {

  /** The totals that a block sends to the driver: the prior's statistics and the sum of τ. */
  record Summary(LearnedPrior.Sums sums, double precisions) implements Serializable {

    Summary plus(Summary other) {
      return new Summary(sums.plus(other.sums), precisions + other.precisions);
    }
  }

  static UserSample of(
      Matrix draws, float[] precisions, Windows means, Matrix features, Standardisation standard) {
    return new UserSample(
        standard.fixed(draws).withOnes(), precisions, means, LearnedPrior.Sums.of(features, draws));
  }

  /** Returns the draws in a new matrix, each row a vector followed by a bias. */
  Matrix draws() {
    Matrix rows = fixed.design().times(1);
    for (int user = 0; user < rows.rows(); user++) {
      rows.set(user, rows.columns() - 1, fixed.biases()[user]);
    }
    return rows;
  }

  Summary summary() {
    double total = 0;
    for (float precision : precisions) {
      total += precision;
    }
    return new Summary(sums, total);
  }
}
