package dev.reelhouse.modeling.scoring;

import java.io.Serializable;

/**
 * A model of lists. It holds nothing about users: a known user and a new one are both folded in
 * from their ratings. A movie scores its bias, plus its vector times the user's, plus what it gets
 * as a neighbour of the user's movies.
 *
 * @param movies whitened, so that the prior of a user's vector is standard normal
 */
public record Ranker(Factors movies, Feedback feedback, Neighbours neighbours)
    implements Serializable {
  /** The same model over more movies. The added ones score zero. */
  public Ranker over(Ids wider) {
    return new Ranker(movies.over(wider), feedback, neighbours.over(movies.ids(), wider));
  }

  public Ranker with(Neighbours others) {
    return new Ranker(movies, feedback, others);
  }
}
