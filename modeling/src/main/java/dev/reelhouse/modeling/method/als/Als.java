package dev.reelhouse.modeling.method.als;

import dev.reelhouse.modeling.algebra.ConjugateGradient;
import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.matrix.MatrixAxis;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.matrix.StandardisedAxis;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.scoring.Scorer;
import java.util.Arrays;

/**
 * Alternating least squares with biases. Half a sweep holds one side fixed, and moves each line's
 * vector p and bias b toward the minimum of
 *
 * <pre>Σ (r − μ − b − b' − p·q)² + λ (n + n₀) |p|² + λ_b b²</pre>
 *
 * by two conjugate-gradient steps from where the last sweep left them. Here n is the line's number
 * of ratings, and ratings are in units of their spread, so that λ suits any scale.
 */
public final class Als {
  /**
   * Where the search for λ starts, and the default of {@code BiasedAls}. Our choice; halving or
   * doubling it moves RMSE by +0.0229 or +0.0131.
   */
  public static final double USUAL_LAMBDA = 0.05;

  /**
   * n₀: the extra restraint on a line with few ratings. Our choice; halving or doubling it moves
   * RMSE by +0.0071 or +0.0055.
   */
  private static final double FEW_RATINGS = 100;

  /** λ_b of {@code BiasedAls}, whose saved pipelines must fit again to the same model. */
  private static final float USUAL_BIAS_LAMBDA = 5;

  /**
   * Of the conjugate gradient, in each half sweep. Our choice; halving or doubling it moves RMSE by
   * +0.0027 or 0.
   */
  private static final int STEPS = 2;

  /** Of the random start. Our choice; halving or doubling it moves RMSE by less than 0.0001. */
  private static final double FIRST_DEVIATION = 0.1;

  private final RatingMatrix ratings;
  private final Settings settings;
  private final float biasLambda;

  /** A row is a vector followed by a bias. */
  private Matrix users;

  private Matrix movies;

  /** A fit that has made no sweep yet. */
  public Als(RatingMatrix ratings, Settings settings, float biasLambda) {
    this.biasLambda = biasLambda;
    int rank = settings.rank();
    Footprint.ofAls(rank).require(ratings.size());
    this.ratings = ratings;
    this.settings = settings;
    this.users =
        new SeededRandom(settings.seed())
            .normal(ratings.userIds(), rank, FIRST_DEVIATION)
            .withConstant(0);
    this.movies = new Matrix(ratings.movies().size(), rank + 1);
  }

  public static Scorer fit(RatingMatrix ratings, Settings settings) {
    return fit(ratings, settings, USUAL_BIAS_LAMBDA);
  }

  static Scorer fit(RatingMatrix ratings, Settings settings, float biasLambda) {
    Als als = new Als(ratings, settings, biasLambda);
    for (int sweep = 0; sweep < settings.iterations(); sweep++) {
      als.sweep();
    }
    return als.scorer();
  }

  public void sweep() {
    movies = improve(ratings.movies(), movies, users);
    users = improve(ratings.users(), users, movies);
  }

  public Scorer scorer() {
    return StandardisedAxis.toScorer(ratings, users, movies);
  }

  private Matrix improve(MatrixAxis side, Matrix own, Matrix other) {
    int rank = settings.rank();
    double lambda = settings.lambda();
    float ofBias = biasLambda;
    StandardisedAxis fixed = StandardisedAxis.of(ratings, other);
    return side.solve(
        rank + 1,
        line -> {
          float[] penalties = own.newVector();
          Arrays.fill(penalties, 0, rank, (float) (lambda * (line.size() + FEW_RATINGS)));
          penalties[rank] = ofBias;
          return new ConjugateGradient(fixed.design(), line.others(), penalties)
              .improve(own.row(line.index()), fixed.targets(line), STEPS);
        });
  }
}
