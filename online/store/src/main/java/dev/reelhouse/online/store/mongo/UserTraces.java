package dev.reelhouse.online.store.mongo;

import static java.util.Objects.requireNonNullElse;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import dev.reelhouse.online.store.Addresses;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.bson.Document;
import org.bson.conversions.Bson;

/**
 * Erases users from MongoDB, and keeps no id of theirs. It does what the deletion of an account
 * does, and also removes their text ids from every edition and their ids from {@link DeletedUsers}.
 */
public final class UserTraces implements AutoCloseable {
  private static final int IDS_AT_A_TIME = 10_000;

  private final Mongo mongo;
  private final MongoClient client;
  private final MongoDatabase database;

  public UserTraces(Mongo mongo, Addresses addresses) {
    MongoUrl url = new MongoUrl(addresses.mongo());
    this.mongo = mongo;
    this.client = MongoClients.create(url.settings());
    this.database = client.getDatabase(requireNonNullElse(url.database(), addresses.database()));
  }

  /** Returns the users who pass the test, of those that MongoDB holds outside the editions. */
  public Set<Long> find(LongPredicate test) {
    Set<Long> users = new HashSet<>(mongo.ratings().userIds());
    users.addAll(mongo.deletedUsers().all());
    mongo.tags().forEach(tag -> users.add(tag.userId()));
    database.getCollection("accounts").find().forEach(one -> users.add(one.getLong("userId")));
    users.removeIf(user -> !test.test(user));
    return users;
  }

  /** Returns the number of documents removed, by collection. All editions count as one. */
  public Map<String, Long> erase(Set<Long> userIds) {
    Map<String, Long> removed = new TreeMap<>();
    List<Long> all = List.copyOf(userIds);
    for (int from = 0; from < all.size(); from += IDS_AT_A_TIME) {
      erase(all.subList(from, Math.min(all.size(), from + IDS_AT_A_TIME)), removed);
    }
    removed.values().removeIf(count -> count == 0);
    return removed;
  }

  @Override
  public void close() {
    client.close();
  }

  private void erase(List<Long> userIds, Map<String, Long> removed) {
    List<String> names = database.listCollectionNames().into(new ArrayList<>());
    // Only the collections that Reelhouse writes are changed: the database may be shared.
    names.removeIf(name -> userField(name).isEmpty());
    Set<Long> present = new HashSet<>();
    for (String name : names) {
      for (Document one : collection(name).find(ofUsers(name, userIds))) {
        present.add(one.getLong(userField(name)));
        removed.merge(name.replaceFirst("_\\d+_", "_"), 1L, Long::sum);
      }
    }
    // The movies are queued before the tags go, so that a crash cannot leave those in the index.
    for (long userId : present) {
      mongo
          .editions()
          .retagged()
          .add(mongo.tags().by(userId).stream().map(tag -> tag.movieId()).toList());
      mongo.remove(userId);
    }
    names.forEach(name -> collection(name).deleteMany(ofUsers(name, userIds)));
  }

  private MongoCollection<Document> collection(String name) {
    return database.getCollection(name);
  }

  private static Bson ofUsers(String collection, List<Long> userIds) {
    return Filters.in(userField(collection), userIds);
  }

  /** Returns the field that has the user in a collection; empty if it is not one of users. */
  private static String userField(String collection) {
    if (collection.matches("edition_\\d+_users|realtime|deleted_users")) {
      return "_id";
    }
    return collection.matches("edition_\\d+_keys|accounts|sessions|live_ratings|tags")
        ? "userId"
        : "";
  }
}
