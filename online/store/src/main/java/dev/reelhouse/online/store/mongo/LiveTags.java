package dev.reelhouse.online.store.mongo;

import com.mongodb.MongoServerException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Accumulators;
import com.mongodb.client.model.Aggregates;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Sorts;
import dev.reelhouse.online.store.event.TagEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.bson.Document;
import org.bson.conversions.Bson;

/**
 * The tags made on the site: a document for each user, movie and tag. No edition has a copy of
 * them, so deleting an account removes them everywhere.
 */
public final class LiveTags {
  private final MongoCollection<Document> tags;

  LiveTags(MongoCollection<Document> tags) {
    this.tags = tags;
  }

  public Outbox outbox() {
    return new Outbox(tags, TagEvent.KIND);
  }

  /**
   * Stores a tag and adds it to the outbox. Returns empty if the user has already given the movie
   * this tag.
   */
  public Optional<Outbox.Entry> record(TagEvent event) {
    String id = event.userId() + "|" + event.movieId() + "|" + event.tag().toLowerCase(Locale.ROOT);
    try {
      tags.insertOne(
          new Document("_id", id)
              .append("userId", event.userId())
              .append("movieId", event.movieId())
              .append("tag", event.tag())
              .append("timestamp", event.timestamp())
              .append(Outbox.FIELD, List.of(event.line())));
      return Optional.of(new Outbox.Entry(id, event.line()));
    } catch (MongoServerException e) {
      if (Mongo.isDuplicateKey(e)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** A movie's distinct tags, the latest first. */
  public List<String> of(long movieId, int limit) {
    return tags.aggregate(
            List.of(
                Aggregates.match(Filters.eq("movieId", movieId)),
                Aggregates.group("$tag", Accumulators.max("last", "$timestamp")),
                Aggregates.sort(Sorts.orderBy(Sorts.descending("last"), Sorts.ascending("_id"))),
                Aggregates.limit(limit)))
        .map(tag -> tag.getString("_id"))
        .into(new ArrayList<>());
  }

  public Map<Long, List<String>> byMovie() {
    Map<Long, List<String>> byMovie = new HashMap<>();
    forEach(tag -> byMovie.computeIfAbsent(tag.movieId(), id -> new ArrayList<>()).add(tag.tag()));
    return byMovie;
  }

  /** A user's tags, the latest first. */
  public List<TagEvent> by(long userId) {
    return tags.find(givenBy(userId))
        .sort(Sorts.descending("timestamp"))
        .map(LiveTags::event)
        .into(new ArrayList<>());
  }

  public void forEach(Consumer<TagEvent> action) {
    tags.find().map(LiveTags::event).forEach(action);
  }

  void remove(long userId) {
    tags.deleteMany(givenBy(userId));
  }

  /** Matches a user's tags by the prefix of the document id, which is indexed. */
  private static Bson givenBy(long userId) {
    return Filters.regex("_id", "^" + userId + "[|]");
  }

  private static TagEvent event(Document tag) {
    return new TagEvent(
        tag.getLong("userId"),
        tag.getLong("movieId"),
        tag.getString("tag"),
        tag.getLong("timestamp"));
  }
}
