package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.algebra.Cholesky;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Moments;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Estimates a user's bias and vector from ratings that the model has not seen, with the movies held
 * fixed. {@link Taste} does so with a Kalman filter. A known user starts from their own row, and a
 * new user from the mean and covariance of the known ones. Safe for use by several threads.
 */
public final class FoldIn implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * The share of the ratings' variance that is taken to be noise. Tuned on validation rows; halving
   * or doubling it moves replay RMSE by +0.0036 or −0.0009.
   */
  private static final double NOISE = 0.5;

  /**
   * Keeps the covariance of very few users positive definite. A guard for float arithmetic, not a
   * tuned value.
   */
  private static final double JITTER = 1e-4;

  private final Scorer scorer;
  private final float[] meanUser;

  /** Rᵀ, with RᵀR the covariance: a user is meanUser + Rᵀz, and z has a standard normal prior. */
  private final Matrix colouring;

  /** The whitened movies: a bias is the mean user's predicted rating, and a vector multiplies z. */
  private final Factors whitened;

  public FoldIn(Scorer scorer) {
    this(scorer, Moments.of(scorer.users().rows()));
  }

  private FoldIn(Scorer scorer, Moments users) {
    this(scorer, users.mean(), users.covariance());
  }

  /**
   * Creates a fold-in for a scorer that holds only some of the model's users.
   *
   * @param meanUser the mean of all users' rows, each a vector followed by a bias
   * @param covariance the covariance of those rows
   */
  public FoldIn(Scorer scorer, float[] meanUser, Matrix covariance) {
    this.scorer = scorer;
    this.meanUser = Arrays.copyOf(meanUser, Matrix.padded(covariance.rows()));
    Matrix definite = covariance.times(1);
    for (int d = 0; d < definite.rows(); d++) {
      definite.add(d, d, JITTER);
    }
    colouring = new Cholesky(definite).factor().transpose();
    Matrix design = scorer.movies().vectors().withConstant(1);
    float[] expected = design.project(Matrix.range(design.rows()), this.meanUser);
    for (int movie = 0; movie < expected.length; movie++) {
      expected[movie] += (float) scorer.mean() + scorer.movies().biases()[movie];
    }
    whitened = new Factors(scorer.movies().ids(), expected, design.times(colouring));
  }

  /** Returns the estimate for a user of whom nothing is known yet. */
  public Taste newUser() {
    return new Taste(this, meanUser);
  }

  /**
   * Returns the model's estimate of a known user, ready to observe further ratings.
   *
   * @param fitted the ratings that the model has seen; the more there are, the less new ratings
   *     change the estimate
   */
  public Taste knownUser(History fitted) {
    float[] row = Arrays.copyOf(scorer.users().vector(fitted.userId()), meanUser.length);
    row[width() - 1] = scorer.users().bias(fitted.userId());
    Taste taste = new Taste(this, row);
    for (long movieId : fitted.movieIds()) {
      taste.observe(movieId, expected(row, movieId));
    }
    return taste;
  }

  /** Returns the estimate for a new user who has given these ratings. */
  public Taste of(History history) {
    Taste taste = newUser();
    boolean ordered = history.isOrdered();
    for (int j : history.byTime()) {
      if (ordered) {
        taste.drift();
      }
      taste.observe(history.movieIds()[j], history.ratings()[j]);
    }
    return taste;
  }

  /** Returns a ranker that orders movies by predicted rating. */
  public Ranker ranker() {
    return new Ranker(
        whitened, new Feedback.Explicit(1 / noise()), Neighbours.none(whitened.ids().size()));
  }

  RatingScale scale() {
    return scorer.scale();
  }

  int width() {
    return whitened.rank();
  }

  double noise() {
    return NOISE * scale().spread() * scale().spread();
  }

  /** Returns the unclipped prediction for a user's row: a vector followed by a bias. */
  double expected(float[] user, long movieId) {
    return scorer.unclipped(user[width() - 1], user, movieId);
  }

  /**
   * Returns a movie's whitened vector. A rating of an unknown movie informs only the user's bias.
   */
  float[] design(long movieId) {
    return whitened.ids().contains(movieId) ? whitened.vector(movieId) : colouring.row(width() - 1);
  }

  float[] colour(float[] z, float[] start) {
    float[] user = colouring.project(Matrix.range(width()), z);
    for (int d = 0; d < user.length; d++) {
      user[d] += start[d];
    }
    return user;
  }
}
