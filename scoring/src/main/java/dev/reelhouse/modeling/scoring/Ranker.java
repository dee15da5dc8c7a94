package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.sequence.SequenceTerms;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A model that ranks movies for lists. It stores nothing about users: a user's vector is solved
 * from their ratings when needed (fold-in), so a new user is served just like a known one.
 *
 * <p>A movie's score is its bias, plus its vector times the user's, plus its weight as a neighbour
 * of the user's movies, plus the {@link SequenceTerms} from the order of those movies.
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

  /** Returns this model extended to a superset of its movies. The added ones score zero. */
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
