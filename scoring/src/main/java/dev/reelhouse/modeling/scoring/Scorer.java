package dev.reelhouse.modeling.scoring;

import java.io.Serializable;

/**
 * Predicts a rating as μ + b_u + b_i + p_u · q_i, clipped to the scale: the mean, the user's bias,
 * the movie's bias and the dot product of their factors. Every rating model is evaluated and
 * published in this form. Safe for use by several threads.
 */
public record Scorer(double mean, RatingScale scale, Factors users, Factors movies)
    implements Serializable {
  /** Predicts a rating. It is never NaN: the terms of an unknown user or movie are zero. */
  public double predict(long userId, long movieId) {
    return predict(users.bias(userId), users.vector(userId), movieId);
  }

  /** Predicts a rating for a user given as a bias and a vector. */
  public double predict(double userBias, float[] userVector, long movieId) {
    return scale.clip(unclipped(userBias, userVector, movieId));
  }

  double unclipped(double userBias, float[] userVector, long movieId) {
    int movie = movies.ids().indexOf(movieId);
    double movieTerms =
        movie < 0 ? 0 : movies.biases()[movie] + movies.vectors().dot(movie, userVector);
    return mean + userBias + movieTerms;
  }

  /** Returns this model with a row for each of these movies and no other. */
  public Scorer over(Ids movieIds) {
    return new Scorer(mean, scale, users, movies.over(movieIds));
  }
}
