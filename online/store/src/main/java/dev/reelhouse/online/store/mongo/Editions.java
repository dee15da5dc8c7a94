package dev.reelhouse.online.store.mongo;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.mongodb.MongoServerException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.ReplaceOptions;
import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.MovieVectors;
import dev.reelhouse.modeling.scoring.Restriction;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.store.document.ChartPart;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.document.Genre;
import dev.reelhouse.online.store.document.KnownUser;
import dev.reelhouse.online.store.document.Month;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.online.store.document.StoredVector;
import dev.reelhouse.online.store.document.UserKey;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bson.codecs.pojo.annotations.BsonId;

/** The pointer to the edition that is served, and each edition's own collections. */
public final class Editions {
  /** The document that names the served edition. */
  public record Pointer(@BsonId String name, Edition edition) {}

  private static final String CURRENT = "current";
  private static final Pattern COLLECTION = Pattern.compile("edition_(\\d+)_[a-z]+");

  private final MongoDatabase database;
  private final MongoCollection<Pointer> pointers;

  Editions(MongoDatabase database) {
    this.database = database;
    this.pointers = database.getCollection("editions", Pointer.class);
  }

  public Optional<Edition> current() {
    Optional<Edition> edition =
        Optional.ofNullable(pointers.find(Filters.eq(CURRENT)).first()).map(Pointer::edition);
    if (edition.filter(found -> found.format() > Edition.FORMAT).isPresent()) {
      throw new RefusedException(
          "Cannot read the site's data: a later release of Reelhouse published it. Upgrade this one.");
    }
    return edition;
  }

  /** Returns the served edition, and throws if nothing is published. */
  public Edition require() {
    return current()
        .orElseThrow(
            () ->
                new RefusedException(
                    "Cannot find the site's model: nothing is published for this --database. Run `reelhouse publish`."));
  }

  /** Makes a fully written edition the served one. Fails if a later one is already served. */
  public void switchTo(Edition edition) {
    try {
      pointers.replaceOne(
          Filters.and(Filters.eq(CURRENT), Filters.lt("edition.version", edition.version())),
          new Pointer(CURRENT, edition),
          new ReplaceOptions().upsert(true));
    } catch (MongoServerException e) {
      if (Mongo.isDuplicateKey(e)) {
        throw new ReelhouseException(
            "Cannot publish: another publish began later and has finished. Its version is served.",
            e);
      }
      throw e;
    }
  }

  /** Returns the queue of movies to index again, which all editions share. */
  public RetaggedMovies retagged() {
    return new RetaggedMovies(database.getCollection("retagged", RetaggedMovies.Entry.class));
  }

  public MongoCollection<Movie> movies(Edition edition) {
    return collection(edition, "movies", Movie.class);
  }

  public MongoCollection<Genre> genres(Edition edition) {
    return collection(edition, "genres", Genre.class);
  }

  public MongoCollection<StoredVector> vectors(Edition edition) {
    return collection(edition, "vectors", StoredVector.class);
  }

  public MongoCollection<KnownUser> users(Edition edition) {
    return collection(edition, "users", KnownUser.class);
  }

  public MongoCollection<UserKey> userKeys(Edition edition) {
    return collection(edition, "keys", UserKey.class);
  }

  public MongoCollection<Month> months(Edition edition) {
    return collection(edition, "months", Month.class);
  }

  public MongoCollection<ChartPart> charts(Edition edition) {
    return collection(edition, "charts", ChartPart.class);
  }

  /** Returns a month's chart from a position on. It reads each part only when that is reached. */
  public Stream<ChartPart.Place> chart(Edition edition, int month, int offset) {
    return LongStream.iterate(offset, place -> place + ChartPart.LENGTH)
        .mapToObj(place -> charts(edition).find(Filters.eq(ChartPart.idOf(month, place))).first())
        .takeWhile(Objects::nonNull)
        .flatMap(part -> part.places().stream())
        .skip(offset % ChartPart.LENGTH);
  }

  /**
   * Returns the numeric user id for an id as the input gave it; empty for a text id that was never
   * loaded.
   */
  public Optional<Long> userId(Edition edition, String ownId) {
    UserKey key = userKeys(edition).find(Filters.eq(ownId)).first();
    try {
      return Optional.of(key == null ? Long.parseLong(ownId) : key.userId());
    } catch (NumberFormatException noNumber) {
      return Optional.empty();
    }
  }

  /** Returns the published user, or one with no ratings and no list if the edition lacks them. */
  public KnownUser user(Edition edition, long userId) {
    return requireNonNullElse(
        users(edition).find(Filters.eq(userId)).first(),
        new KnownUser(userId, List.of(), List.of()));
  }

  /** The user's rows of user_recs. */
  public List<Suggestion> offlineList(Edition edition, long userId) {
    KnownUser user =
        users(edition).find(Filters.eq(userId)).projection(Projections.exclude("recent")).first();
    return user == null ? List.of() : user.recommendations();
  }

  /** Returns the restrictions of those of these users whom the edition has. */
  public Map<Long, Restriction> restrictions(Edition edition, Set<Long> userIds) {
    Map<Long, Restriction> found = new HashMap<>();
    users(edition)
        .find(Filters.in("_id", userIds))
        .projection(Projections.include("userGroup", "excluded"))
        .forEach(user -> found.put(user.userId(), user.restriction()));
    return found;
  }

  /** Returns the list model, which obeys the edition's rule. */
  public MovieVectors model(Edition edition) {
    return new MovieVectors(
        vectors(edition).find().map(StoredVector::toRow).into(new ArrayList<>()),
        Eligibility.of(
            movies(edition)
                .find(Filters.exists("userGroups"))
                .projection(Projections.include("userGroups"))
                .map(
                    movie ->
                        new Eligibility.Row(movie.movieId(), requireNonNull(movie.userGroups())))
                .into(new ArrayList<>())));
  }

  /** Removes users from every edition: the served one, the one before, and any being written. */
  public void removeUsers(Set<Long> userIds) {
    for (String name : collectionsOf(version -> true)) {
      if (name.endsWith("_users")) {
        database.getCollection(name).deleteMany(Filters.in("_id", userIds));
      }
    }
  }

  public void drop(Predicate<String> version) {
    collectionsOf(version).forEach(name -> database.getCollection(name).drop());
  }

  private List<String> collectionsOf(Predicate<String> version) {
    return database.listCollectionNames().into(new ArrayList<>()).stream()
        .filter(
            name -> {
              Matcher parts = COLLECTION.matcher(name);
              return parts.matches() && version.test(parts.group(1));
            })
        .toList();
  }

  private <T> MongoCollection<T> collection(Edition edition, String name, Class<T> type) {
    return database.getCollection("edition_" + edition.version() + "_" + name, type);
  }
}
