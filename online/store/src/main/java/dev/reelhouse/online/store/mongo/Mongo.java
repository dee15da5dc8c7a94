package dev.reelhouse.online.store.mongo;

import static java.util.Objects.requireNonNullElse;

import com.mongodb.ConnectionString;
import com.mongodb.ErrorCategory;
import com.mongodb.MongoClientSettings;
import com.mongodb.MongoServerException;
import com.mongodb.WriteConcern;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.document.UserList;
import dev.reelhouse.warehouse.RefusedException;
import java.util.concurrent.TimeUnit;
import org.bson.Document;
import org.jspecify.annotations.Nullable;

/** The connection to MongoDB, and the collections in it. */
public final class Mongo implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 3;
  private static final int WRITE_PATIENCE_SECONDS = 20;
  private static final String REALTIME = "realtime";

  private final MongoClient client;
  private final MongoDatabase database;

  /** The URL's database if it names one, else the one named like the Hive database. */
  public Mongo(Addresses addresses) {
    ConnectionString url;
    try {
      url = new ConnectionString(addresses.mongo());
    } catch (IllegalArgumentException e) {
      throw Addresses.malformed(Addresses.MONGO, "mongodb://[user:password@]host:port[/database]");
    }
    client =
        MongoClients.create(
            MongoClientSettings.builder()
                .applyToClusterSettings(
                    c -> c.serverSelectionTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS))
                .applyToSocketSettings(s -> s.readTimeout(1, TimeUnit.MINUTES))
                .applyConnectionString(url)
                .writeConcern(durable(url.getWriteConcern()))
                .build());
    database = client.getDatabase(requireNonNullElse(url.getDatabase(), addresses.database()));
  }

  public void ping() {
    database.runCommand(new Document("ping", 1));
  }

  public Editions editions() {
    return new Editions(database);
  }

  public Accounts accounts() {
    return new Accounts(database);
  }

  public LiveRatings ratings() {
    return new LiveRatings(database.getCollection("ratings"));
  }

  public LiveTags tags() {
    return new LiveTags(database.getCollection("tags"));
  }

  public RealtimeLists realtime() {
    return new RealtimeLists(database.getCollection(REALTIME, UserList.class));
  }

  public DeletedUsers deletedUsers() {
    return new DeletedUsers(database.getCollection("deleted_users"));
  }

  /** Removes all that is stored of a user. Doing so again changes nothing. */
  public void remove(long userId) {
    accounts().remove(userId);
    ratings().remove(userId);
    tags().remove(userId);
    database.getCollection(REALTIME).deleteOne(Filters.eq(userId));
    editions()
        .current()
        .ifPresent(edition -> editions().users(edition).deleteOne(Filters.eq(userId)));
  }

  /** Creates those that are missing. */
  public void createIndexes() {
    accounts().createIndexes();
    deletedUsers().createIndex();
    ratings().outbox().createIndex();
    tags().outbox().createIndex();
    database.getCollection("tags").createIndex(Indexes.ascending("movieId"));
  }

  /** In the journals of a majority before it is acknowledged, unless the URL says otherwise. */
  private static WriteConcern durable(@Nullable WriteConcern given) {
    WriteConcern concern = requireNonNullElse(given, WriteConcern.MAJORITY);
    if (concern.getWObject() == null) {
      concern = concern.withW("majority");
    }
    if (!concern.isAcknowledged()) {
      throw new RefusedException(
          "Cannot use w=0 in "
              + Addresses.MONGO
              + ": the site needs answers to its writes. Remove it.");
    }
    if (concern.getJournal() == null) {
      concern = concern.withJournal(true);
    }
    return concern.getWTimeout(TimeUnit.SECONDS) == null
        ? concern.withWTimeout(WRITE_PATIENCE_SECONDS, TimeUnit.SECONDS)
        : concern;
  }

  static boolean isDuplicateKey(MongoServerException e) {
    return ErrorCategory.fromErrorCode(e.getCode()) == ErrorCategory.DUPLICATE_KEY;
  }

  @Override
  public void close() {
    client.close();
  }
}
