package dev.reelhouse.modeling.scoring.sequence;

import java.io.Serializable;

/**
 * How much each part of a list's score counts, where the factors count 1.
 *
 * @param neighbours the neighbours of all of the user's movies
 * @param latestNeighbours the neighbours of the latest few
 * @param next the logit of being the next movie
 * @param anyTime the logarithm of the chance of having come next, at any point of the history
 */
public record Weights(float neighbours, float latestNeighbours, float next, float anyTime)
    implements Serializable {
  /**
   * The weights for predicting only the next movie. Tuned on validation rows: the second-to-last
   * ratings of ML-1M and ml-latest-small.
   */
  public static final Weights NEXT_MOVIE = new Weights(0, 12, 0.5f, 0);
}
