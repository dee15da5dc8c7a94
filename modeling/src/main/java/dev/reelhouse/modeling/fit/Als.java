package dev.reelhouse.modeling.fit;

import dev.reelhouse.modeling.algebra.ConjugateGradient;
import dev.reelhouse.modeling.algebra.Matrix;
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
  public static final double USUAL_LAMBDA = 0.05;

  /** n₀: the extra restraint on a line with few ratings. */
  private static final double FEW_RATINGS = 100;

  private static final float BIAS_LAMBDA = 5;
  private static final int STEPS = 2;
  private static final double FIRST_DEVIATION = 0.1;

  private final RatingMatrix ratings;
  private final Settings settings;

  /** A row is a vector followed by a bias. */
  private Matrix users;

  private Matrix movies;

  /** A fit that has made no sweep yet. */
  public Als(RatingMatrix ratings, Settings settings) {
    int rank = settings.rank();
    ratings.requireRoom(rank, 8);
    this.ratings = ratings;
    this.settings = settings;
    this.users =
        new Noise(settings.seed()).normal(ratings.userIds(), rank, FIRST_DEVIATION).withConstant(0);
    this.movies = new Matrix(ratings.movies().size(), rank + 1);
  }

  public static Scorer fit(RatingMatrix ratings, Settings settings) {
    Als als = new Als(ratings, settings);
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
    return Standardised.toScorer(ratings, users, movies);
  }

  private Matrix improve(Side side, Matrix own, Matrix other) {
    int rank = settings.rank();
    double lambda = settings.lambda();
    Standardised fixed = Standardised.of(ratings, other);
    return side.solve(
        rank + 1,
        line -> {
          float[] penalties = own.newVector();
          Arrays.fill(penalties, 0, rank, (float) (lambda * (line.size() + FEW_RATINGS)));
          penalties[rank] = BIAS_LAMBDA;
          return new ConjugateGradient(fixed.design(), line.others(), penalties)
              .improve(own.row(line.index()), fixed.targets(line), STEPS);
        });
  }
}
