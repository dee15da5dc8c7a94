package dev.reelhouse.online.store.mongo;

import static java.util.Objects.requireNonNullElse;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoServerException;
import com.mongodb.MongoTimeoutException;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import com.mongodb.connection.ServerDescription;
import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.document.UserList;
import dev.reelhouse.online.store.event.TagEvent;
import dev.reelhouse.warehouse.ReelhouseException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import javax.net.ssl.SSLException;
import org.bson.Document;

/** The connection to MongoDB, and the collections in it. */
public final class Mongo implements AutoCloseable {
  private static final int FIRST_PINGS = 10;
  private static final String REALTIME = "realtime";

  private final MongoClient client;
  private final MongoDatabase database;

  /**
   * Opens the URL's database if it names one, else the one named like the Hive database, and
   * migrates it to the current format.
   */
  public Mongo(Addresses addresses) {
    MongoUrl url = new MongoUrl(addresses.mongo());
    client = MongoClients.create(url.settings());
    try {
      database = client.getDatabase(requireNonNullElse(url.database(), addresses.database()));
      awaitServer();
      // A later format is refused here, before anything is written.
      editions().current();
      createIndexes();
      new Migration(this, database).run();
    } catch (RuntimeException e) {
      client.close();
      throw e;
    }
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
    return new LiveRatings(database.getCollection("live_ratings"));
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

  /**
   * Records that a user is deleted, and removes all that is stored of them. A server later repeats
   * {@link #remove}, and then marks the deletion as {@linkplain DeletedUsers#finish finished}.
   */
  public void delete(long userId) {
    deletedUsers().add(userId, Instant.now());
    remove(userId);
  }

  /** Removes all that is stored of a deleted user. It may be repeated. */
  public void remove(long userId) {
    accounts().remove(userId);
    Set<Long> tagged =
        deletedUsers()
            .addTagged(userId, tags().by(userId).stream().map(TagEvent::movieId).toList());
    tags().remove(userId);
    editions().retagged().add(tagged);
    ratings().remove(userId);
    database.getCollection(REALTIME).deleteOne(Filters.eq(userId));
    editions().removeUsers(Set.of(userId));
  }

  /** Creates the indexes that are missing. */
  private void createIndexes() {
    accounts().createIndexes();
    deletedUsers().createIndex();
    ratings().createIndexes();
    tags().outbox().createIndex();
    database.getCollection("tags").createIndex(Indexes.ascending("movieId"));
  }

  /**
   * Pings until a primary answers. It retries because a process's first TLS handshake may take
   * longer than a request's timeout.
   */
  private void awaitServer() {
    for (int attempt = 1; ; attempt++) {
      try {
        ping();
        return;
      } catch (MongoTimeoutException e) {
        List<ServerDescription> servers = client.getClusterDescription().getServerDescriptions();
        boolean mayYetAnswer =
            servers.stream()
                .anyMatch(
                    server ->
                        server.isPrimary() || (!server.isOk() && server.getException() == null));
        if (!mayYetAnswer || attempt == FIRST_PINGS) {
          throw explain(e, servers);
        }
      }
    }
  }

  /**
   * Returns an exception that names the real cause, a TLS failure or a missing primary, for which
   * the driver reports only a timeout.
   */
  private static RuntimeException explain(
      MongoTimeoutException timeout, List<ServerDescription> servers) {
    for (ServerDescription server : servers) {
      for (Throwable cause = server.getException(); cause != null; cause = cause.getCause()) {
        if (cause instanceof SSLException) {
          return new ReelhouseException(
              "Cannot use TLS with MongoDB at "
                  + server.getAddress()
                  + ": "
                  + cause.getMessage()
                  + ". Name the host as its certificate does, and a private authority with"
                  + " -Djavax.net.ssl.trustStore=FILE in REELHOUSE_JAVA_OPTS.",
              timeout);
        }
      }
    }
    return servers.stream().anyMatch(ServerDescription::isSecondary)
        ? new ReelhouseException(
            "Cannot use MongoDB: only a secondary answers, and its data may be old. Name every"
                + " member of the replica set in "
                + Addresses.MONGO
                + ", or wait until it has a primary.",
            timeout)
        : timeout;
  }

  static boolean isDuplicateKey(MongoServerException e) {
    return ErrorCategory.fromErrorCode(e.getCode()) == ErrorCategory.DUPLICATE_KEY;
  }

  @Override
  public void close() {
    client.close();
  }
}
