package dev.reelhouse.online.store.mongo;

import static dev.reelhouse.online.store.mongo.RatingDocuments.MOVIES;

import com.mongodb.MongoServerException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.UpdateOptions;
import com.mongodb.client.model.Updates;
import dev.reelhouse.online.store.event.RatingEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.bson.Document;
import org.bson.RawBsonDocument;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/**
 * The ratings that came by the site or the stream, as one document for each user. A removal stays
 * as an event with no rating, so that an older rating cannot come back.
 */
public final class LiveRatings {
  private final MongoCollection<Document> users;

  LiveRatings(MongoCollection<Document> users) {
    this.users = users;
  }

  public Outbox outbox() {
    return new Outbox(users, RatingEvent.KIND);
  }

  /** The user's last event for each movie, the latest first. */
  public List<RatingEvent> of(long userId) {
    RawBsonDocument user = users.find(Filters.eq(userId), RawBsonDocument.class).first();
    return user == null
        ? List.of()
        : RatingDocuments.events(user).stream().sorted(RatingEvent.LATEST_FIRST).toList();
  }

  /** The last event for each movie of each of these users who has any, in no order. */
  public Map<Long, List<RatingEvent>> ofEach(List<Long> userIds) {
    Map<Long, List<RatingEvent>> byUser = new HashMap<>();
    if (!userIds.isEmpty()) {
      users
          .find(Filters.in("_id", userIds), RawBsonDocument.class)
          .batchSize(userIds.size() + 1)
          .forEach(user -> byUser.put(RatingDocuments.userId(user), RatingDocuments.events(user)));
    }
    return byUser;
  }

  /** Gives the last event of every user and movie. */
  public void forEach(Consumer<RatingEvent> action) {
    users.find(RawBsonDocument.class).forEach(user -> RatingDocuments.events(user).forEach(action));
  }

  public Set<Long> userIds() {
    return users
        .find()
        .projection(Projections.include("_id"))
        .map(user -> user.getLong("_id"))
        .into(new HashSet<>());
  }

  /**
   * Stores what a user has just done, and puts it in the outbox. Its time is at least a second
   * after that of the event it replaces, so that the two can be told apart in any order.
   */
  public RatingEvent record(long userId, long movieId, @Nullable Double rating) {
    long time = Instant.now().getEpochSecond();
    while (true) {
      RatingEvent event = new RatingEvent(userId, movieId, rating, time);
      if (store(event, Filters.gte(timeOf(movieId), time), Outbox.add(event.line()))) {
        return event;
      }
      time =
          of(userId).stream()
              .filter(stored -> stored.movieId() == movieId)
              .mapToLong(stored -> stored.timestamp() + 1)
              .reduce(time, Math::max);
    }
  }

  /** Stores another producer's event, unless a later one is stored. */
  public void accept(RatingEvent event) {
    Bson later = Filters.gt(timeOf(event.movieId()), event.timestamp());
    // A first failure may only mean that another writer created the user's document.
    if (!store(event, later)) {
      store(event, later);
    }
  }

  void remove(long userId) {
    users.deleteOne(Filters.eq(userId));
  }

  private boolean store(RatingEvent event, Bson unless, Bson... more) {
    Document value = new Document("rating", event.rating()).append("timestamp", event.timestamp());
    List<Bson> changes = new ArrayList<>(List.of(more));
    changes.add(Updates.set(MOVIES + ".m" + event.movieId(), value));
    try {
      users.updateOne(
          Filters.and(Filters.eq(event.userId()), Filters.not(unless)),
          Updates.combine(changes),
          new UpdateOptions().upsert(true));
      return true;
    } catch (MongoServerException e) {
      if (Mongo.isDuplicateKey(e)) {
        return false;
      }
      throw e;
    }
  }

  private static String timeOf(long movieId) {
    return MOVIES + ".m" + movieId + ".timestamp";
  }
}
