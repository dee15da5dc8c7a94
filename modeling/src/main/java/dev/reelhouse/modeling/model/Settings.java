package dev.reelhouse.modeling.model;

import java.io.Serializable;

/**
 * The settings that all factor models have.
 *
 * @param rank the length of a vector of factors
 * @param iterations the number of sweeps, each over the movies and the users
 * @param lambda the strength of regularisation, as each method defines it
 */
public record Settings(int rank, int iterations, double lambda, long seed) implements Serializable {
  public Settings withIterations(int others) {
    return new Settings(rank, others, lambda, seed);
  }

  public Settings withLambda(double other) {
    return new Settings(rank, iterations, other, seed);
  }
}
