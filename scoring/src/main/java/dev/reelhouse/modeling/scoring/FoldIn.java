package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.algebra.Cholesky;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Moments;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Estimates the bias and vector of a user from a few ratings, with the movies held fixed. The prior
 * is that the user is like those whom the model knows: it has their mean and their covariance. Safe
 * for use by several threads.
 */
public final class FoldIn implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * The share of the ratings' variance that is taken to be noise. Our choice; halving or doubling
   * it moves replay RMSE by +0.0036 or −0.0009.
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

  /** For each movie, what the mean user would rate it, and what z adds to that. */
  private final Factors whitened;

  public FoldIn(Scorer scorer) {
    this(scorer, Moments.of(scorer.users().rows()));
  }

  private FoldIn(Scorer scorer, Moments users) {
    this(scorer, users.mean(), users.covariance());
  }

  /**
   * For a scorer that holds only some of the model's users.
   *
   * @param meanUser of all users' vectors, each followed by its bias
   * @param covariance of the same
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

  /** A user of whom nothing is known yet. */
  public Taste newUser() {
    return new Taste(this, meanUser);
  }

  /**
   * A user as the model has them, who goes on to give more ratings.
   *
   * @param fitted the ratings that the model has seen. The more there are, the less others change.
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

  /** A user who has given these ratings. */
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

  /** Lists movies by the rating that this model expects. */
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

  /** Takes a user's vector followed by their bias. */
  double expected(float[] user, long movieId) {
    return scorer.unclipped(user[width() - 1], user, movieId);
  }

  /** An unknown movie tells of the user's bias alone. */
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
