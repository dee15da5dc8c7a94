package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Standardisation;
import dev.reelhouse.modeling.scoring.algebra.Cholesky;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Turns a chain of samples into one compact model. The factors slowly rotate as the chain runs, so
 * they are averaged only within windows. A truncated SVD then reduces the mean of the windows'
 * predictions to the rank of one sample.
 */
final class Posterior {
  /**
   * Added to the diagonal, since the windows are nearly alike and their system could be singular. A
   * guard for float arithmetic, not a tuned value.
   */
  private static final double JITTER = 1e-5;

  private Posterior() {}

  static DistributedScorer toScorer(RatingMatrix ratings, Blocks<Windows> users, Windows movies) {
    Matrix gram =
        Products.sum(users.collect(own -> own.means().gram(0))).times(1.0 / ratings.userCount());
    for (int d = 0; d < gram.rows(); d++) {
      gram.add(d, d, JITTER);
    }
    // With PᵀP = n RᵀR, the product PQᵀ is (PR⁻¹)(QRᵀ)ᵀ, whose first factor is orthogonal.
    Cholesky r = new Cholesky(gram);
    Matrix coloured = movies.weightedMeans().times(r.factor().transpose());
    Matrix leading = singularVectors(coloured.gram(0)).slice(0, movies.rank());
    Matrix forUsers = r.inverseFactor().times(leading);
    return Standardisation.of(ratings)
        .toScorer(
            ratings,
            users.map(own -> own.means().times(forUsers).beside(own.biases())),
            coloured.times(leading).beside(movies.biases()));
  }

  /** Returns the left singular vectors as columns, largest singular value first. */
  private static Matrix singularVectors(Matrix square) {
    int size = square.rows();
    RealMatrix exact = new Array2DRowRealMatrix(size, size);
    for (int i = 0; i < size * size; i++) {
      exact.setEntry(i / size, i % size, square.get(i / size, i % size));
    }
    RealMatrix u = new SingularValueDecomposition(exact).getU();
    Matrix vectors = new Matrix(size, size);
    for (int i = 0; i < size * size; i++) {
      vectors.set(i / size, i % size, u.getEntry(i / size, i % size));
    }
    return vectors;
  }
}
