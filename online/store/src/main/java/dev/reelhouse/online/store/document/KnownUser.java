package dev.reelhouse.online.store.document;

import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.store.event.RatingEvent;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;

/**
 * A user's recommendations and latest ratings, as published from the warehouse.
 *
 * @param recommendations their rows of user_recs
 * @param recent their latest ratings, as lines of {@link RatingEvent}; empty for an account of the
 *     site, whose ratings are all in the live_ratings collection
 */
public record KnownUser(
    @BsonId long userId, List<Suggestion> recommendations, List<String> recent) {}
