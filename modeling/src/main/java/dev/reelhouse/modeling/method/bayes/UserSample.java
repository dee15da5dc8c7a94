package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.matrix.Standardisation;
import dev.reelhouse.modeling.matrix.StandardisedAxis;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.io.Serializable;

/**
 * One block's users at one point of the chain.
 *
 * @param fixed their draws, with the column of ones
 * @param precisions τ, the precision of each user's ratings
 * @param means their conditional means so far
 * @param sums what the prior learns from the draws
 */
@SuppressWarnings("ArrayRecordComponent")
record UserSample(StandardisedAxis fixed, float[] precisions, Windows means, LearnedPrior.Sums sums)
    implements Serializable {

  /** What the driver learns of a block's sample. */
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

  /** A new matrix. */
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
