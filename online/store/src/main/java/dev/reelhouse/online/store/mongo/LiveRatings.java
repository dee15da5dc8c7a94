package dev.reelhouse.online.store.mongo;

import static dev.reelhouse.online.store.mongo.RatingDocuments.MOVIES;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoBulkWriteException;
import com.mongodb.bulk.BulkWriteError;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.BulkWriteOptions;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.UpdateOneModel;
import com.mongodb.client.model.UpdateOptions;
import com.mongodb.client.model.Updates;
import dev.reelhouse.online.store.event.RatingEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.bson.Document;
import org.bson.RawBsonDocument;
import org.bson.conversions.Bson;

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

  /** The time of the user's last event for a movie; 0 if there is none. */
  public long timeOfLast(long userId, long movieId) {
    Document user =
        users.find(Filters.eq(userId)).projection(Projections.include(timeOf(movieId))).first();
    return user == null ? 0 : user.getEmbedded(List.of(timeOf(movieId).split("\\.")), 0L);
  }

  /**
   * Stores what users have just done, and puts it in the outbox. Gives the places of the events
   * that are refused: one as late is stored, or another writer has just created the user's
   * document.
   */
  public Set<Integer> record(List<RatingEvent> events) {
    return store(
        events.stream()
            .map(
                event ->
                    update(
                        event,
                        Filters.gte(timeOf(event.movieId()), event.timestamp()),
                        Outbox.add(event.line())))
            .toList());
  }

  /**
   * Stores other producers' events, unless later ones are stored. Of two as late, the last wins.
   */
  public void accept(List<RatingEvent> events) {
    Map<List<Long>, RatingEvent> latest = new HashMap<>();
    for (RatingEvent event : events) {
      latest.merge(
          List.of(event.userId(), event.movieId()),
          event,
          (earlier, later) -> earlier.timestamp() > later.timestamp() ? earlier : later);
    }
    List<UpdateOneModel<Document>> updates =
        latest.values().stream()
            .map(event -> update(event, Filters.gt(timeOf(event.movieId()), event.timestamp())))
            .toList();
    // A first refusal may only mean that another writer created the user's document.
    store(store(updates).stream().map(updates::get).toList());
  }

  void remove(long userId) {
    users.deleteOne(Filters.eq(userId));
  }

  /** Gives the places of the updates that are refused. */
  private Set<Integer> store(List<UpdateOneModel<Document>> updates) {
    try {
      if (!updates.isEmpty()) {
        users.bulkWrite(updates, new BulkWriteOptions().ordered(false));
      }
      return Set.of();
    } catch (MongoBulkWriteException e) {
      if (e.getWriteConcernError() != null
          || e.getWriteErrors().stream()
              .anyMatch(error -> error.getCategory() != ErrorCategory.DUPLICATE_KEY)) {
        throw e;
      }
      return e.getWriteErrors().stream().map(BulkWriteError::getIndex).collect(Collectors.toSet());
    }
  }

  /** If {@code unless} holds, it tries to create the document again, and is refused for that. */
  private static UpdateOneModel<Document> update(RatingEvent event, Bson unless, Bson... more) {
    Document value = new Document("rating", event.rating()).append("timestamp", event.timestamp());
    List<Bson> changes = new ArrayList<>(List.of(more));
    changes.add(Updates.set(MOVIES + ".m" + event.movieId(), value));
    return new UpdateOneModel<>(
        Filters.and(Filters.eq(event.userId()), Filters.not(unless)),
        Updates.combine(changes),
        new UpdateOptions().upsert(true));
  }

  private static String timeOf(long movieId) {
    return MOVIES + ".m" + movieId + ".timestamp";
  }
}
