package dev.reelhouse.online.store.mongo;

import static java.util.Objects.requireNonNull;

import com.mongodb.MongoServerException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.FindOneAndUpdateOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.ReturnDocument;
import com.mongodb.client.model.UpdateOptions;
import com.mongodb.client.model.Updates;
import dev.reelhouse.online.store.document.Account;
import dev.reelhouse.warehouse.SiteUsers;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.bson.Document;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/** The site's users and their sessions. */
public final class Accounts {
  /**
   * A signed-in user. Only a hash of the token is stored.
   *
   * @param expires seconds since 1970
   */
  public record Session(@BsonId String tokenHash, String accountKey, long userId, long expires) {}

  private static final String USER_ID = "userId";

  private final MongoCollection<Account> accounts;
  private final MongoCollection<Session> sessions;
  private final MongoCollection<Document> counters;

  Accounts(MongoDatabase database) {
    accounts = database.getCollection("accounts", Account.class);
    sessions = database.getCollection("sessions", Session.class);
    counters = database.getCollection("counters");
  }

  /**
   * Creates an account; returns empty if the name is taken. User ids follow the clock, so none is
   * reused after MongoDB is reset or restored, unless the clock is set back too.
   */
  public Optional<Account> create(
      String username, String passwordHash, @Nullable List<String> genres) {
    Instant now = Instant.now();
    counters.updateOne(
        Filters.eq("accounts"),
        Updates.max("last", SiteUsers.numberAt(now)),
        new UpdateOptions().upsert(true));
    Document counter =
        counters.findOneAndUpdate(
            Filters.eq("accounts"),
            Updates.inc("last", 1L),
            new FindOneAndUpdateOptions().upsert(true).returnDocument(ReturnDocument.AFTER));
    long userId = SiteUsers.id(requireNonNull(counter).getLong("last"));
    Account account =
        new Account(
            Account.keyOf(username),
            userId,
            username.strip(),
            passwordHash,
            genres,
            now.getEpochSecond());
    try {
      accounts.insertOne(account);
      return Optional.of(account);
    } catch (MongoServerException e) {
      if (Mongo.isDuplicateKey(e)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  public Optional<Account> find(String key) {
    return Optional.ofNullable(accounts.find(Filters.eq(key)).first());
  }

  /**
   * Returns the session's account; empty if it was deleted, even if a new one has the same name.
   */
  public Optional<Account> of(Session session) {
    return find(session.accountKey()).filter(account -> account.userId() == session.userId());
  }

  public void setGenres(Session session, List<String> genres) {
    accounts.updateOne(
        Filters.and(Filters.eq(session.accountKey()), Filters.eq(USER_ID, session.userId())),
        Updates.set("genres", genres));
  }

  /** Removes the account and all of its sessions. */
  public void remove(long userId) {
    accounts.deleteOne(Filters.eq(USER_ID, userId));
    sessions.deleteMany(Filters.eq(USER_ID, userId));
  }

  public void begin(Session session) {
    sessions.insertOne(session);
  }

  public Optional<Session> session(String tokenHash) {
    return Optional.ofNullable(sessions.find(Filters.eq(tokenHash)).first());
  }

  public void end(Session session) {
    sessions.deleteOne(Filters.eq(session.tokenHash()));
  }

  public void endExpired(Instant now) {
    sessions.deleteMany(Filters.lt("expires", now.getEpochSecond()));
  }

  void createIndexes() {
    accounts.createIndex(Indexes.ascending(USER_ID));
    sessions.createIndex(Indexes.ascending(USER_ID));
  }
}
