package dev.reelhouse.benchmarks;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.document.KnownUser;
import dev.reelhouse.online.store.document.UserList;
import dev.reelhouse.online.store.event.RatingEvent;
import dev.reelhouse.online.store.mongo.Accounts;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.warehouse.SiteUsers;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.bson.Document;

/**
 * Signed-in accounts that are written straight to MongoDB, since bcrypt lets only a few sign up in
 * a second. Each has the latest ratings and the offline list of a user of the data set, and another
 * user's list as its real-time list, so that a request reads all that a real user's does.
 */
final class CopiedUsers {
  static final int MOST_ORIGINALS = 1000;

  /** The first copy's user number, far above those that the site assigns. */
  private static final long FIRST_NUMBER = 999_000_000_000L;

  private final List<KnownUser> originals = new ArrayList<>();
  private final int count;

  private CopiedUsers(int count) {
    this.count = count;
  }

  static List<SiteClient> write(Addresses stores, String site, int count) throws IOException {
    CopiedUsers users = new CopiedUsers(count);
    try (Mongo mongo = new Mongo(stores);
        MongoClient client = MongoClients.create(stores.mongo())) {
      users.write(mongo, client.getDatabase(stores.database()));
    }
    List<SiteClient> clients = users.each(user -> new SiteClient(site, name(user)));
    List<String> sources = clients.get(0).fields("/api/me/recommendations", "source");
    if (Set.copyOf(sources).size() != 3
        || clients.get(0).fields("/api/me/ratings", "rating").isEmpty()) {
      throw new IOException("The site does not see a copied user's ratings and lists: " + sources);
    }
    return clients;
  }

  private void write(Mongo mongo, MongoDatabase database) {
    Edition edition = mongo.editions().require();
    mongo.editions().users(edition).find().limit(MOST_ORIGINALS).into(originals);
    long expires = Instant.now().plus(Duration.ofDays(1)).getEpochSecond();
    database.getCollection("accounts").insertMany(each(CopiedUsers::account));
    database
        .getCollection("sessions", Accounts.Session.class)
        .insertMany(
            each(
                user ->
                    new Accounts.Session(
                        DigestUtils.sha256Hex(name(user)), name(user), id(user), expires)));
    each(this::ratings).forEach(mongo.ratings()::accept);
    mongo
        .editions()
        .users(edition)
        .insertMany(each(user -> new KnownUser(id(user), list(user), List.of())));
    mongo.realtime().store(each(user -> new UserList(id(user), list(user + 1))));
  }

  private static Document account(int user) {
    return new Document("_id", name(user))
        .append("userId", id(user))
        .append("username", name(user))
        .append("passwordHash", "")
        .append("genres", List.of());
  }

  private List<RatingEvent> ratings(int user) {
    return original(user).recent().stream()
        .map(RatingEvent::parse)
        .map(own -> new RatingEvent(id(user), own.movieId(), own.rating(), own.timestamp()))
        .toList();
  }

  private List<Suggestion> list(int user) {
    return original(user).recommendations();
  }

  private KnownUser original(int user) {
    return originals.get(user % originals.size());
  }

  private <T> List<T> each(IntFunction<T> ofUser) {
    return IntStream.range(0, count).mapToObj(ofUser).toList();
  }

  /** Returns a copy's username, which is also its session token. */
  private static String name(int user) {
    return "copy-" + user;
  }

  private static long id(int user) {
    return SiteUsers.id(FIRST_NUMBER + user);
  }
}
