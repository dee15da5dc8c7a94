package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.sequence.SequenceTerms;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A model of lists. It holds nothing about users: a known user and a new one are both folded in
 * from their ratings. A movie scores its bias, plus its vector times the user's, plus what it gets
 * as a neighbour of the user's movies, plus what the order of those says.
 *
 * @param movies whitened, so that the prior of a user's vector is standard normal
 * @param sequence null in a model that has no such terms
 */
public record Ranker(
    Factors movies, Feedback feedback, Neighbours neighbours, @Nullable SequenceTerms sequence)
    implements Serializable {
  public Ranker(Factors movies, Feedback feedback, Neighbours neighbours) {
    this(movies, feedback, neighbours, null);
  }

  /** The same model over more movies. The added ones score zero. */
  public Ranker over(Ids wider) {
    return new Ranker(
        movies.over(wider),
        feedback,
        neighbours.over(movies.ids(), wider),
        sequence == null ? null : sequence.select(movies.ids().indexesOf(wider.toArray())));
  }

  public Ranker with(Neighbours others) {
    return new Ranker(movies, feedback, others, sequence);
  }
}
