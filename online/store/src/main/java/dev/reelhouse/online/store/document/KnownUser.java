package dev.reelhouse.online.store.document;

import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.Restriction;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.store.event.RatingEvent;
import java.util.Arrays;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * A user's recommendations, latest ratings and restriction, as published from the warehouse.
 *
 * @param recommendations their rows of user_recs
 * @param recent their latest ratings, as lines of {@link RatingEvent}; empty for an account of the
 *     site, whose ratings are all in the live_ratings collection
 * @param userGroup their group in user_eligibility; null for that of unknown users
 * @param excluded the movies that their events exclude, sorted by id; null if there are none
 */
public record KnownUser(
    @BsonId long userId,
    List<Suggestion> recommendations,
    List<String> recent,
    @Nullable Integer userGroup,
    @Nullable List<Long> excluded) {

  /** Creates a user with the restriction of an unknown user. */
  public KnownUser(long userId, List<Suggestion> recommendations, List<String> recent) {
    this(userId, recommendations, recent, null, null);
  }

  public KnownUser with(Restriction restriction) {
    long[] movieIds = restriction.excluded();
    return new KnownUser(
        userId,
        recommendations,
        recent,
        restriction.group() == Eligibility.UNKNOWN_USERS ? null : restriction.group(),
        movieIds.length == 0 ? null : Arrays.stream(movieIds).boxed().toList());
  }

  public Restriction restriction() {
    return new Restriction(
        userGroup == null ? Eligibility.UNKNOWN_USERS : userGroup,
        excluded == null ? new long[0] : excluded.stream().mapToLong(id -> id).toArray());
  }
}
