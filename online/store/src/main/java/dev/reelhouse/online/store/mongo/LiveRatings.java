package dev.reelhouse.online.store.mongo;

import com.mongodb.MongoServerException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.UpdateOptions;
import com.mongodb.client.model.Updates;
import dev.reelhouse.online.store.event.RatingEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/**
 * The ratings that came by the site or the stream, as one document for each user. A removal stays
 * as an event with no rating, so that an older rating cannot come back.
 */
public final class LiveRatings {
  private static final String MOVIES = "movies";

  private final MongoCollection<Document> users;

  LiveRatings(MongoCollection<Document> users) {
    this.users = users;
  }

  public Outbox outbox() {
    return new Outbox(users, RatingEvent.KIND);
  }

  /** The user's last event for each movie, the latest first. */
  public List<RatingEvent> of(long userId) {
    Document user = users.find(Filters.eq(userId)).first();
    if (user == null) {
      return List.of();
    }
    return user.get(MOVIES, Document.class).entrySet().stream()
        .map(movie -> event(userId, movie.getKey(), (Document) movie.getValue()))
        .sorted(RatingEvent.LATEST_FIRST)
        .toList();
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

  private static RatingEvent event(long userId, String key, Document value) {
    return new RatingEvent(
        userId,
        Long.parseLong(key.substring(1)),
        value.getDouble("rating"),
        value.getLong("timestamp"));
  }
}
