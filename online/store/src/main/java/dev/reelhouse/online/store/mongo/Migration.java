package dev.reelhouse.online.store.mongo;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.DeleteOneModel;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.online.store.event.RatingEvent;
import dev.reelhouse.warehouse.SiteUsers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bson.Document;
import org.bson.conversions.Bson;

/**
 * Brings the site's database from an earlier format to the current one. No other class knows an
 * earlier format.
 *
 * <p>Format 2 keeps each live rating in a document of its own. Format 3 added the rule of what may
 * be listed and the users' excluded movies, which an earlier release would ignore. Their fields are
 * optional, so an edition of format 2 is one of format 3 without a rule.
 *
 * <p>Each step can be repeated, so several processes may run it at once, and any may be killed.
 * Every process runs the whole migration before it uses the database.
 */
record Migration(Mongo mongo, MongoDatabase database) {
  private static final int USERS_AT_A_TIME = 100;
  private static final int RATINGS_AT_A_TIME = 10_000;

  /**
   * The field of a format 1 user document that holds {@code {m<movieId>: {rating, timestamp},
   * ...}}.
   */
  private static final String MOVIES = "movies";

  private static final String HAS_ALL_FIELDS = "hasAllFields";

  void run() {
    mongo
        .editions()
        .current()
        .filter(edition -> edition.format() < Edition.FORMAT)
        .ifPresent(this::upgrade);
    // Runs for every format, since a format 1 server accepts ratings until it is stopped.
    splitRatings();
    // Also runs for every format, since an edition may have reached format 2 without them.
    mongo.editions().current().ifPresent(this::addMissingFields);
  }

  /** Adds, once for each edition, the fields that the first releases did not store. */
  private void addMissingFields(Edition edition) {
    MongoCollection<Document> pointers = database.getCollection("editions");
    Bson unchecked =
        Filters.and(
            Filters.eq("edition.version", edition.version()), Filters.ne(HAS_ALL_FIELDS, true));
    if (pointers.countDocuments(unchecked) > 0) {
      setIfMissing(mongo.editions().movies(edition), "credits.languages", List.of());
      setIfMissing(mongo.editions().vectors(edition), "sequenceTerms", new byte[0]);
      pointers.updateOne(unchecked, Updates.set(HAS_ALL_FIELDS, true));
    }
  }

  private static void setIfMissing(MongoCollection<?> documents, String field, Object value) {
    documents.updateMany(Filters.exists(field, false), Updates.set(field, value));
  }

  private void upgrade(Edition edition) {
    if (edition.format() == 1) {
      removeCopies(edition);
    }
    database
        .getCollection("editions")
        .updateOne(
            Filters.eq("edition.version", edition.version()),
            Updates.max("edition.format", Edition.FORMAT));
  }

  /**
   * Removes a format 1 edition's copies of the accounts' ratings and tags, which would survive an
   * account's deletion.
   */
  private void removeCopies(Edition edition) {
    Editions editions = mongo.editions();
    editions.drop(version -> version.compareTo(edition.version()) < 0);
    editions.removeUsers(mongo.deletedUsers().all());
    editions
        .users(edition)
        .updateMany(Filters.gte("_id", SiteUsers.id(0)), Updates.set("recent", List.of()));
    Map<Long, List<String>> siteTags = mongo.tags().byMovie();
    MongoCollection<Movie> movies = editions.movies(edition);
    for (Movie movie : movies.find().into(new ArrayList<>())) {
      Set<String> ofSite =
          siteTags.getOrDefault(movie.movieId(), List.of()).stream()
              .map(Movie::tagKey)
              .collect(Collectors.toSet());
      List<String> copies =
          movie.tags().stream().filter(tag -> ofSite.contains(Movie.tagKey(tag))).toList();
      if (!copies.isEmpty()) {
        movies.updateOne(Filters.eq(movie.movieId()), Updates.pullAll("tags", copies));
      }
    }
  }

  /**
   * Splits format 1's documents, one for each user in the collection {@code ratings}, into one for
   * each user and movie.
   */
  private void splitRatings() {
    MongoCollection<Document> old = database.getCollection("ratings");
    while (true) {
      List<Document> users = old.find().limit(USERS_AT_A_TIME).into(new ArrayList<>());
      if (users.isEmpty()) {
        return;
      }
      copy(users);
      // A document that has changed since it was read stays, and is copied again.
      old.bulkWrite(
          users.stream()
              .map(
                  user ->
                      new DeleteOneModel<Document>(
                          new Document("_id", user.get("_id")).append(MOVIES, user.get(MOVIES))))
              .toList());
    }
  }

  private void copy(List<Document> users) {
    List<RatingEvent> events = users.stream().flatMap(user -> events(user).stream()).toList();
    for (int from = 0; from < events.size(); from += RATINGS_AT_A_TIME) {
      mongo
          .ratings()
          .accept(events.subList(from, Math.min(events.size(), from + RATINGS_AT_A_TIME)));
    }
    mongo
        .ratings()
        .outbox()
        .put(
            users.stream()
                .flatMap(user -> user.getList(Outbox.FIELD, String.class, List.of()).stream())
                .map(line -> LiveRatings.outboxEntry(RatingEvent.parse(line)))
                .toList());
    mongo
        .deletedUsers()
        .among(users.stream().map(user -> user.getLong("_id")).collect(Collectors.toSet()))
        .forEach(mongo.ratings()::remove);
  }

  private static List<RatingEvent> events(Document user) {
    Document movies = user.get(MOVIES, new Document());
    List<RatingEvent> events = new ArrayList<>();
    for (String name : movies.keySet()) {
      Document last = movies.get(name, Document.class);
      events.add(
          new RatingEvent(
              user.getLong("_id"),
              Long.parseLong(name.substring(1)),
              last.getDouble("rating"),
              last.getLong("timestamp")));
    }
    return events;
  }
}
