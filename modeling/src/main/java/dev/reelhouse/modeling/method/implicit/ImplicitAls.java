package dev.reelhouse.modeling.method.implicit;

import dev.reelhouse.modeling.algebra.Cholesky;
import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.algebra.Ridge;
import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.matrix.MatrixAxis;
import dev.reelhouse.modeling.matrix.MatrixLine;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.method.baseline.PopularityModel;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.Ranker;

/**
 * ALS for implicit feedback (Hu, Koren and Volinsky): every pair counts, and an unrated one as weak
 * evidence of no interest. A line solves (YᵀY + λI + Σ weight y yᵀ) x = Σ pull y.
 *
 * <p>λ is given in units of √(n/users) + √(n/movies), about the largest singular value that chance
 * alone gives n ratings, so that one value suits data of any size.
 */
public final class ImplicitAls {
  /**
   * Of the random start. Our choice; halving or doubling it moves nDCG@10 by +0.0002 or −0.0004.
   */
  private static final double FIRST_DEVIATION = 0.1;

  /**
   * Enough to order the list of a user with no ratings, and too little to sway any other. Our
   * choice; halving or doubling it moves nDCG@10 by −0.0001 or +0.0001.
   */
  public static final double POPULARITY = 0.01;

  /**
   * Keeps the system solvable under --lambda 0. A guard for float arithmetic, not a tuned value.
   */
  private static final double LEAST_LAMBDA = 1e-3;

  /** Of the conjugate gradient, for each line. */
  private static final int STEPS = 3;

  private final Feedback feedback;
  private final double lambda;

  private ImplicitAls(RatingMatrix ratings, double relativeLambda) {
    this.feedback = new Feedback.Implicit(ratings.scale());
    double n = ratings.count();
    double chance = Math.sqrt(n / ratings.users().size()) + Math.sqrt(n / ratings.movies().size());
    this.lambda = Math.max(LEAST_LAMBDA, relativeLambda) * chance;
  }

  /** A model with no neighbours. */
  public static Ranker fit(RatingMatrix ratings, Settings settings) {
    Footprint.ofAls(settings.rank()).require(ratings.size());
    ImplicitAls als = new ImplicitAls(ratings, settings.lambda());
    Matrix movies =
        new SeededRandom(settings.seed())
            .normal(ratings.movieIds(), settings.rank(), FIRST_DEVIATION);
    for (int sweep = 0; sweep < settings.iterations(); sweep++) {
      movies = als.solve(ratings.movies(), als.solve(ratings.users(), movies));
    }
    Ranker popular = PopularityModel.fit(ratings, PopularityModel.USUAL_HALVINGS);
    float[] biases = Matrix.ofColumn(popular.movies().biases()).times(POPULARITY).column(0);
    Factors whitened = new Factors(ratings.movieIds(), biases, movies.times(als.whitening(movies)));
    return new Ranker(whitened, als.feedback, popular.neighbours());
  }

  /** C, with CCᵀ = (YᵀY + λI)⁻¹. */
  private Matrix whitening(Matrix y) {
    return new Cholesky(y.gram(lambda)).inverseFactor();
  }

  private Matrix solve(MatrixAxis side, Matrix y) {
    Matrix c = whitening(y);
    Matrix z = y.times(c);
    Feedback reading = feedback;
    return side.solve(y.columns(), line -> solve(line, z, reading)).times(c.transpose());
  }

  private static float[] solve(MatrixLine line, Matrix z, Feedback feedback) {
    float[] weights = new float[line.size()];
    float[] pulls = new float[line.size()];
    for (int j = 0; j < line.size(); j++) {
      weights[j] = feedback.weight(line.ratings()[j]);
      pulls[j] = feedback.pull(line.ratings()[j], 0);
    }
    return Ridge.approximate(z, line.others(), weights, z.combine(line.others(), pulls), STEPS);
  }
}
