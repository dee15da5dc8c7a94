package dev.reelhouse.online.store.mongo;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoBulkWriteException;
import com.mongodb.bulk.BulkWriteError;
import com.mongodb.client.FindIterable;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Aggregates;
import com.mongodb.client.model.BulkWriteOptions;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.UpdateOneModel;
import com.mongodb.client.model.UpdateOptions;
import com.mongodb.client.model.Updates;
import dev.reelhouse.online.store.event.RatingEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.bson.Document;
import org.bson.conversions.Bson;

/**
 * The ratings received from the site or the stream, with one document for each user and movie. A
 * removal stays as a tombstone, an event with no rating, so that an older rating cannot come back.
 */
public final class LiveRatings {
  private static final String USER_ID = "userId";
  private static final String MOVIE_ID = "movieId";
  private static final String RATING = "rating";
  private static final String TIMESTAMP = "timestamp";
  private static final Bson LATEST_FIRST =
      Sorts.orderBy(Sorts.descending(TIMESTAMP), Sorts.ascending(MOVIE_ID));

  /** The cursor's batch size, enough for most users' ratings in one reply. The default is 101. */
  private static final int PER_REPLY = 10_000;

  private final MongoCollection<Document> ratings;

  LiveRatings(MongoCollection<Document> ratings) {
    this.ratings = ratings;
  }

  public Outbox outbox() {
    return new Outbox(ratings, RatingEvent.KIND);
  }

  /** Returns the outbox entry that {@link #record} creates for an event. */
  public static Outbox.Entry outboxEntry(RatingEvent event) {
    return new Outbox.Entry(id(event.userId(), event.movieId()), event.line());
  }

  /** The user's last event for each movie, the latest first. */
  public List<RatingEvent> of(long userId) {
    return events(find(Filters.eq(USER_ID, userId)).sort(LATEST_FIRST));
  }

  /** Returns the first {@code limit} events of {@link #of}. */
  public List<RatingEvent> latest(long userId, int limit) {
    return events(find(Filters.eq(USER_ID, userId)).sort(LATEST_FIRST).limit(limit));
  }

  /** Returns a page of the user's ratings, the latest first, without the removals. */
  public List<RatingEvent> page(long userId, int offset, int limit) {
    Bson rated = Filters.and(Filters.eq(USER_ID, userId), Filters.ne(RATING, null));
    return events(find(rated).sort(LATEST_FIRST).skip(offset).limit(limit));
  }

  /** The user's last event for a movie. */
  public Optional<RatingEvent> last(long userId, long movieId) {
    return events(find(Filters.eq(id(userId, movieId)))).stream().findAny();
  }

  /** Returns each user's last event for each movie, unordered. Users with no events are omitted. */
  public Map<Long, List<RatingEvent>> ofEach(List<Long> userIds) {
    return userIds.isEmpty()
        ? Map.of()
        : events(find(Filters.in(USER_ID, userIds))).stream()
            .collect(Collectors.groupingBy(RatingEvent::userId));
  }

  /** Calls the action with the last event of every user and movie. */
  public void forEach(Consumer<RatingEvent> action) {
    find(Filters.empty()).map(LiveRatings::event).forEach(action);
  }

  public Set<Long> userIds() {
    return ratings
        .aggregate(
            List.of(Aggregates.sort(Sorts.ascending(USER_ID)), Aggregates.group("$" + USER_ID)))
        .map(user -> user.getLong("_id"))
        .into(new HashSet<>());
  }

  /**
   * Stores events from the site and adds them to the outbox. Returns the indexes of the rejected
   * events: those for which an event with the same or a later timestamp is stored, or whose
   * document another writer has just created.
   */
  public Set<Integer> record(List<RatingEvent> events) {
    return store(
        events.stream()
            .map(
                event ->
                    update(
                        event, Filters.lt(TIMESTAMP, event.timestamp()), Outbox.add(event.line())))
            .toList());
  }

  /**
   * Stores events from other Kafka producers, unless later ones are stored. At equal timestamps,
   * the last to arrive wins.
   */
  public void accept(List<RatingEvent> events) {
    Map<String, RatingEvent> latest = new HashMap<>();
    for (RatingEvent event : events) {
      latest.merge(
          id(event.userId(), event.movieId()),
          event,
          (earlier, later) -> earlier.timestamp() > later.timestamp() ? earlier : later);
    }
    List<UpdateOneModel<Document>> updates =
        latest.values().stream()
            .map(event -> update(event, Filters.lte(TIMESTAMP, event.timestamp())))
            .toList();
    // Rejected updates are retried once, since another writer may just have created the document.
    store(store(updates).stream().map(updates::get).toList());
  }

  void remove(long userId) {
    ratings.deleteMany(Filters.eq(USER_ID, userId));
  }

  /** Creates the indexes. The first is a covering index for reading a user's ratings. */
  void createIndexes() {
    ratings.createIndex(
        Indexes.compoundIndex(Indexes.ascending(USER_ID), LATEST_FIRST, Indexes.ascending(RATING)));
    outbox().createIndex();
  }

  private FindIterable<Document> find(Bson filter) {
    return ratings
        .find(filter)
        .projection(
            Projections.fields(
                Projections.include(USER_ID, MOVIE_ID, RATING, TIMESTAMP), Projections.excludeId()))
        .batchSize(PER_REPLY);
  }

  /** Applies the updates, and returns the indexes of those rejected with a duplicate key. */
  private Set<Integer> store(List<UpdateOneModel<Document>> updates) {
    try {
      if (!updates.isEmpty()) {
        ratings.bulkWrite(updates, new BulkWriteOptions().ordered(false));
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

  /**
   * Builds an event's upsert. It fails with a duplicate key if a stored event does not match {@code
   * replaceable}.
   */
  private static UpdateOneModel<Document> update(
      RatingEvent event, Bson replaceable, Bson... more) {
    List<Bson> changes = new ArrayList<>(List.of(more));
    changes.add(Updates.set(USER_ID, event.userId()));
    changes.add(Updates.set(MOVIE_ID, event.movieId()));
    changes.add(Updates.set(RATING, event.rating()));
    changes.add(Updates.set(TIMESTAMP, event.timestamp()));
    return new UpdateOneModel<>(
        Filters.and(Filters.eq(id(event.userId(), event.movieId())), replaceable),
        Updates.combine(changes),
        new UpdateOptions().upsert(true));
  }

  private static String id(long userId, long movieId) {
    return userId + "|" + movieId;
  }

  private static List<RatingEvent> events(FindIterable<Document> found) {
    return found.map(LiveRatings::event).into(new ArrayList<>());
  }

  private static RatingEvent event(Document stored) {
    return new RatingEvent(
        stored.getLong(USER_ID),
        stored.getLong(MOVIE_ID),
        stored.getDouble(RATING),
        stored.getLong(TIMESTAMP));
  }
}
