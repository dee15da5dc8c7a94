package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.algebra.Cholesky;
import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.StandardisedAxis;
import dev.reelhouse.modeling.scoring.Scorer;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Turns a chain of samples into one compact model. The factors slowly rotate as the chain runs, so
 * they are averaged only within windows. The mean of the windows' predictions is then cut back to
 * the rank of one sample by a truncated SVD.
 */
final class Posterior {
  /**
   * Windows are nearly alike, and this keeps their system from being singular. A guard for float
   * arithmetic, not a tuned value.
   */
  private static final double JITTER = 1e-5;

  private record Window(Matrix users, Matrix movies, int sweeps) {}

  private final List<Window> windows = new ArrayList<>();
  private final int windowLength;

  Posterior(int windowLength) {
    this.windowLength = windowLength;
  }

  /** Takes rows that hold a vector followed by a bias. Says whether they fill a window. */
  boolean add(Matrix users, Matrix movies) {
    Window window = new Window(users, movies, 1);
    int last = windows.size() - 1;
    if (last >= 0 && windows.get(last).sweeps() < windowLength) {
      Window open = windows.remove(last);
      window =
          new Window(open.users().plus(1, users), open.movies().plus(1, movies), open.sweeps() + 1);
    }
    windows.add(window);
    return window.sweeps() == windowLength;
  }

  Scorer toScorer(RatingMatrix ratings) {
    int rank = windows.get(0).users().columns() - 1;
    double sweeps = windows.stream().mapToInt(Window::sweeps).sum();
    Matrix p = new Matrix(ratings.users().size(), 0);
    Matrix q = new Matrix(ratings.movies().size(), 0);
    Matrix userBiases = p.withConstant(0);
    Matrix movieBiases = q.withConstant(0);
    for (Window window : windows) {
      p = p.beside(window.users().slice(0, rank).times(1.0 / window.sweeps()));
      q = q.beside(window.movies().slice(0, rank).times(1 / sweeps));
      userBiases = userBiases.plus(1 / sweeps, window.users().slice(rank, rank + 1));
      movieBiases = movieBiases.plus(1 / sweeps, window.movies().slice(rank, rank + 1));
    }
    // With PᵀP = n RᵀR, the product PQᵀ is (PR⁻¹)(QRᵀ)ᵀ, whose first factor is orthogonal.
    Cholesky r = new Cholesky(p.gram(JITTER * p.rows()).times(1.0 / p.rows()));
    Matrix coloured = q.times(r.factor().transpose());
    Matrix leading = singularVectors(coloured.gram(0)).slice(0, rank);
    return StandardisedAxis.toScorer(
        ratings,
        p.times(r.inverseFactor().times(leading)).beside(userBiases),
        coloured.times(leading).beside(movieBiases));
  }

  /** As columns, from the largest singular value down. */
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
