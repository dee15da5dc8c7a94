package dev.reelhouse.online.store.mongo;

import static java.util.Objects.requireNonNullElse;

import com.mongodb.ConnectionString;
import com.mongodb.ErrorCategory;
import com.mongodb.MongoClientSettings;
import com.mongodb.MongoServerException;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Indexes;
import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.document.UserList;
import java.util.concurrent.TimeUnit;
import org.bson.Document;

/** The connection to MongoDB, and the collections in it. */
public final class Mongo implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 3;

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
    return new RealtimeLists(database.getCollection("realtime", UserList.class));
  }

  /** Creates those that are missing. */
  public void createIndexes() {
    ratings().outbox().createIndex();
    tags().outbox().createIndex();
    database.getCollection("tags").createIndex(Indexes.ascending("movieId"));
  }

  static boolean isDuplicateKey(MongoServerException e) {
    return ErrorCategory.fromErrorCode(e.getCode()) == ErrorCategory.DUPLICATE_KEY;
  }

  @Override
  public void close() {
    client.close();
  }
}
