package dev.reelhouse.online.realtime;

import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.CircuitBreaker;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.document.UserList;
import dev.reelhouse.online.store.event.RatingEvent;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.store.redis.RecentRatings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.exceptions.JedisException;

/** Brings users' real-time lists in MongoDB up to date with their events. */
final class ListKeeper {
  private final Mongo mongo;
  private final RecentRatings recent;
  private final CircuitBreaker redis = new CircuitBreaker("Redis", JedisException.class);
  private @Nullable RealtimeModel model;

  ListKeeper(Addresses addresses) {
    mongo = new Mongo(addresses);
    recent = new RecentRatings(addresses);
  }

  synchronized RealtimeModel publishedModel() {
    Edition edition = mongo.editions().require();
    if (model == null || !model.edition().equals(edition)) {
      model = new RealtimeModel(edition, mongo.editions().model(edition));
    }
    return model;
  }

  /** For an event of another producer than the site. */
  void store(RatingEvent event) {
    mongo.ratings().accept(event);
  }

  void update(RealtimeModel model, Map<Long, List<RatingEvent>> byUser) {
    List<UserList> lists = new ArrayList<>();
    byUser.forEach(
        (userId, events) -> lists.add(new UserList(userId, listOf(model, userId, events))));
    mongo.realtime().store(lists);
  }

  private List<Suggestion> listOf(RealtimeModel model, long userId, List<RatingEvent> events) {
    List<RatingEvent> latest =
        redis
            .attempt(() -> recent.add(mongo, model.edition(), userId, events))
            .orElseGet(() -> RecentRatings.stored(mongo, model.edition(), userId));
    // A full list may have lost older ratings, whose movies must stay out too.
    List<RatingEvent> older =
        latest.size() < RecentRatings.LENGTH ? List.of() : mongo.ratings().of(userId);
    return model.list(latest, older);
  }
}
