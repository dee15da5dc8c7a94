package dev.reelhouse.online.store.mongo;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.FindOneAndUpdateOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.ReturnDocument;
import com.mongodb.client.model.UpdateOptions;
import com.mongodb.client.model.Updates;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bson.Document;
import org.bson.conversions.Bson;

/**
 * The ids of deleted accounts. They are kept permanently, so that neither a late event nor a
 * publish can restore a user's data.
 */
public final class DeletedUsers {
  /**
   * The field with the time when the deletion began, in seconds since 1970. It is removed when the
   * deletion is finished.
   */
  private static final String BEGUN = "begun";

  /** The field with the movies that the user had tagged, until the deletion is finished. */
  private static final String TAGGED = "tagged";

  private final MongoCollection<Document> users;

  DeletedUsers(MongoCollection<Document> users) {
    this.users = users;
  }

  /**
   * Records the start of a deletion. Call it before removing anything, so that the deletion can be
   * finished after a crash.
   */
  void add(long userId, Instant now) {
    users.updateOne(
        Filters.eq(userId),
        Updates.set(BEGUN, now.getEpochSecond()),
        new UpdateOptions().upsert(true));
  }

  /**
   * Records the movies that a user has tagged, and returns all recorded so far. Call it before
   * removing the tags, so that a crash cannot leave them in the search index.
   */
  Set<Long> addTagged(long userId, List<Long> movieIds) {
    Document user =
        users.findOneAndUpdate(
            Filters.eq(userId),
            Updates.addEachToSet(TAGGED, movieIds),
            new FindOneAndUpdateOptions().returnDocument(ReturnDocument.AFTER));
    return Set.copyOf(user == null ? movieIds : user.getList(TAGGED, Long.class, List.of()));
  }

  public Set<Long> unfinished(Instant begunBy) {
    return ids(Filters.lte(BEGUN, begunBy.getEpochSecond()));
  }

  public void finish(long userId) {
    users.updateOne(
        Filters.eq(userId), Updates.combine(Updates.unset(BEGUN), Updates.unset(TAGGED)));
  }

  public Set<Long> among(Set<Long> userIds) {
    return ids(Filters.in("_id", userIds));
  }

  public Set<Long> all() {
    return ids(Filters.empty());
  }

  public long count() {
    return users.countDocuments();
  }

  void createIndex() {
    users.createIndex(Indexes.ascending(BEGUN));
  }

  private Set<Long> ids(Bson filter) {
    return users.find(filter).map(user -> user.getLong("_id")).into(new HashSet<>());
  }
}
