package dev.reelhouse.online.realtime;

import dev.reelhouse.modeling.scoring.Restriction;
import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.CircuitBreaker;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.document.UserList;
import dev.reelhouse.online.store.event.RatingEvent;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.store.redis.RecentRatings;
import java.util.ArrayList;
import java.util.HashMap;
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

  /**
   * Recomputes and stores these users' lists, ignoring the events of deleted accounts.
   *
   * @param unstored the events that came from producers other than the site, and are not yet in
   *     MongoDB
   */
  void update(
      RealtimeModel model, Map<Long, List<RatingEvent>> byUser, List<RatingEvent> unstored) {
    byUser.keySet().removeAll(mongo.deletedUsers().among(byUser.keySet()));
    mongo
        .ratings()
        .accept(unstored.stream().filter(event -> byUser.containsKey(event.userId())).toList());
    Map<Long, List<RatingEvent>> latest = latest(model.edition(), byUser);
    // A full recent list may omit older ratings, whose movies must not be recommended either.
    Map<Long, List<RatingEvent>> older =
        mongo
            .ratings()
            .ofEach(
                latest.entrySet().stream()
                    .filter(user -> user.getValue().size() >= RecentRatings.LENGTH)
                    .map(Map.Entry::getKey)
                    .toList());
    Map<Long, Restriction> restrictions =
        mongo.editions().restrictions(model.edition(), latest.keySet());
    List<UserList> lists = new ArrayList<>();
    latest.forEach(
        (userId, events) ->
            lists.add(
                new UserList(
                    userId,
                    model.list(
                        events,
                        older.getOrDefault(userId, List.of()),
                        restrictions.getOrDefault(userId, Restriction.UNKNOWN_USER)))));
    mongo.realtime().store(lists);
  }

  private Map<Long, List<RatingEvent>> latest(
      Edition edition, Map<Long, List<RatingEvent>> byUser) {
    Map<Long, List<String>> cached =
        redis.attempt(() -> recent.add(mongo, edition, byUser)).orElse(Map.of());
    Map<Long, List<RatingEvent>> latest = new HashMap<>();
    for (long userId : byUser.keySet()) {
      List<String> lines = cached.get(userId);
      latest.put(
          userId,
          lines == null
              ? RecentRatings.stored(mongo, edition, userId)
              : lines.stream().map(RatingEvent::parse).toList());
    }
    return latest;
  }
}
