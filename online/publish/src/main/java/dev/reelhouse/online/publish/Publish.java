package dev.reelhouse.online.publish;

import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.ListOptions;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.Program;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.document.Genre;
import dev.reelhouse.online.store.document.Month;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.online.store.document.StoredVector;
import dev.reelhouse.online.store.document.UserKey;
import dev.reelhouse.online.store.mongo.Editions;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.store.redis.RecentRatings;
import dev.reelhouse.online.store.search.Indexer;
import dev.reelhouse.online.store.search.SearchIndex;
import dev.reelhouse.warehouse.EventKinds;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Warehouse;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.UserGroupInformation;

/**
 * Writes a new edition beside the served one and then switches to it, so a failure leaves the
 * served one in place. The previous edition is kept, and older ones are removed.
 *
 * <p>Ratings and tags made on the site belong to no edition, and are left as they are. If the
 * tables have not changed, it only repairs a missing or incomplete search index.
 */
record Publish(Snapshot snapshot, Mongo mongo, RecentRatings recent, SearchIndex search) {
  private static final int BATCH = 1000;

  /**
   * The revision of an edition's contents. Increase it whenever they change, so that unchanged
   * tables are published again.
   */
  private static final int CONTENTS = 4;

  private static final List<String> TABLES =
      List.of(
          "ratings",
          "tags",
          "movies",
          "links",
          "movie_stats",
          "monthly_movie_counts",
          "top_rated_movies",
          "genre_stats",
          "movie_tags",
          "movie_vectors",
          "user_recs",
          "movie_recs");

  /** The tables that are also published if the warehouse has them. */
  private static final List<String> OPTIONAL_TABLES =
      List.of(
          "events",
          "movie_event_stats",
          "monthly_event_counts",
          "genre_event_stats",
          EventKinds.TABLE,
          Eligibility.MOVIES,
          Eligibility.USERS,
          "user_keys",
          "movie_keys");

  /**
   * Runs a publish. The arguments are the database's folder, its name and whether to force.
   * Hadoop's settings may hold secrets, so they come on standard input, preceded by their length.
   */
  public static void main(String[] args) throws IOException {
    DataInputStream launcher = new DataInputStream(System.in);
    byte[] settings = launcher.readNBytes(launcher.readInt());
    Program.run(
        () -> {
          Addresses addresses = Addresses.fromEnvironment(args[1]);
          Configuration hadoop = new Configuration();
          hadoop.readFields(new DataInputStream(new ByteArrayInputStream(settings)));
          UserGroupInformation.setConfiguration(hadoop);
          Snapshot snapshot = Warehouse.atLocation(hadoop, new Path(args[0]), args[1]).snapshot();
          try (Mongo mongo = new Mongo(addresses);
              RecentRatings recent = new RecentRatings(addresses);
              SearchIndex search = new SearchIndex(addresses, Duration.ofMinutes(2))) {
            Forget.repeat(snapshot, mongo, addresses);
            System.out.println(
                new Publish(snapshot, mongo, recent, search).run(Boolean.parseBoolean(args[2])));
          }
        });
  }

  /** Publishes, and returns the summary line for the user. */
  private String run(boolean force) {
    Published model = new Published(snapshot);
    repeatDeletions();
    String source = fingerprint();
    Optional<Edition> served = mongo.editions().current();
    recent.ping();
    search.ping();
    Indexer indexer = new Indexer(mongo, search);
    if (!force && served.filter(old -> old.source().equals(source)).isPresent()) {
      Edition same = served.get();
      return indexer.mend(same, mongo.editions().movies(same).find().into(new ArrayList<>()))
          ? "Rebuilt the search index of version "
              + same.version()
              + ". The tables have not changed."
          : "Skipped publish: the tables have not changed since version "
              + same.version()
              + ". --force repeats it.";
    }

    String before = served.map(Edition::version).orElse("0");
    Edition edition =
        new Edition(
            Edition.FORMAT,
            versionAfter(before),
            source,
            model.scale(),
            model.ratingPrecision(),
            ListOptions.of(snapshot).length());
    Program.tell("Reading the warehouse");
    List<Genre> genres = genres();
    DataSetTags tags = new DataSetTags(snapshot);
    List<Movie> movies = Movies.read(snapshot, genres, tags);
    List<StoredVector> vectors =
        model.movieVectors().stream()
            .map(row -> StoredVector.of(row, tags.keepIn(row.movieId(), row.traits())))
            .toList();
    write(edition, genres, movies, vectors);
    long users = writeUsers(edition, model);
    Program.tell("Writing to the search index");
    Map<Long, List<String>> siteTags = indexer.write(edition, movies);
    mongo.editions().switchTo(edition);
    indexer.noteChangesSince(siteTags);
    search.pointAliasAt(edition);

    // Servers may still be reading the previous edition. A later one is a concurrent publish's.
    Predicate<String> unused =
        version -> version.compareTo(edition.version()) < 0 && !version.equals(before);
    mongo.editions().drop(unused);
    recent.drop(unused);
    search.drop(unused);
    return String.format(
        Locale.ROOT,
        "Published version %s of the site: %,d movies, and lists and recent ratings of %,d users.",
        edition.version(),
        movies.size(),
        users);
  }

  /** Returns a text that changes whenever a copied table does, or {@link #CONTENTS}. */
  private String fingerprint() {
    return Stream.concat(
            TABLES.stream(), OPTIONAL_TABLES.stream().filter(snapshot.tables()::containsKey))
        .map(table -> snapshot.version(table).runId())
        .collect(Collectors.joining(" ", CONTENTS + " ", ""));
  }

  /**
   * Deletes again the accounts that the warehouse records as deleted, in case a restore of MongoDB
   * has brought them back.
   */
  private void repeatDeletions() {
    if (snapshot.tables().containsKey("site_deleted_users")) {
      Set<Long> known = mongo.deletedUsers().all();
      snapshot.scan(
          "site_deleted_users",
          row -> {
            if (!known.contains(row.getLong("userId", 0))) {
              mongo.delete(row.getLong("userId", 0));
            }
          });
    }
  }

  private void write(
      Edition edition, List<Genre> genres, List<Movie> movies, List<StoredVector> vectors) {
    Program.tell("Writing to MongoDB");
    Editions editions = mongo.editions();
    inBatches(movies, editions.movies(edition)::insertMany);
    inBatches(genres, editions.genres(edition)::insertMany);
    inBatches(vectors, editions.vectors(edition)::insertMany);
    List<Month> months = new ArrayList<>();
    MonthCharts.read(
        snapshot,
        (month, parts) -> {
          months.add(month);
          editions.charts(edition).insertMany(parts);
        });
    inBatches(months, editions.months(edition)::insertMany);
    copyUserKeys(editions.userKeys(edition)::insertMany);
  }

  /**
   * Writes the users to MongoDB and Redis, and returns their number. It skips deleted accounts,
   * which the tables may still have.
   */
  private long writeUsers(Edition edition, Published model) {
    Program.tell("Writing the users to MongoDB and Redis");
    Editions editions = mongo.editions();
    Set<Long> deleted = mongo.deletedUsers().all();
    // The warehouse may be behind for these users, so their lists are rebuilt when they are needed.
    Set<Long> live = mongo.ratings().userIds();
    long count =
        new KnownUsers(snapshot, model.ratingOfEvent(), deleted)
            .read(
                some -> {
                  inBatches(some, editions.users(edition)::insertMany);
                  inBatches(
                      some.stream().filter(user -> !live.contains(user.userId())).toList(),
                      batch -> recent.publish(edition, batch));
                });
    // An account may have been deleted while the users were being written.
    inBatches(
        mongo.deletedUsers().all().stream().filter(id -> !deleted.contains(id)).toList(),
        late -> editions.removeUsers(Set.copyOf(late)));
    return count;
  }

  private void copyUserKeys(Consumer<List<UserKey>> write) {
    if (!snapshot.tables().containsKey("user_keys")) {
      return;
    }
    List<UserKey> batch = new ArrayList<>();
    snapshot.scan(
        "user_keys",
        row -> {
          batch.add(new UserKey(row.getString("userKey", 0), row.getLong("userId", 0)));
          if (batch.size() == BATCH) {
            write.accept(batch);
            batch.clear();
          }
        });
    inBatches(batch, write);
  }

  /** Returns the genres of rated movies, followed by those whose movies have only events. */
  private List<Genre> genres() {
    Map<String, Genre> genres = new LinkedHashMap<>();
    for (String table : List.of("genre_stats", "genre_event_stats")) {
      if (snapshot.tables().containsKey(table)) {
        snapshot.scan(
            table,
            row -> {
              Fields totals = new Fields(row);
              genres.computeIfAbsent(
                  row.getString("genre", 0),
                  genre -> new Genre(genre, totals.count("ratingCount"), totals.mean("avgRating")));
            });
      }
    }
    return List.copyOf(genres.values());
  }

  /**
   * Returns a new version: the time in UTC, but always later than the previous version, even if the
   * clock has been set back.
   */
  private static String versionAfter(String before) {
    String now =
        DateTimeFormatter.ofPattern("uuuuMMddHHmmssSSS", Locale.ROOT)
            .format(Instant.now().atOffset(ZoneOffset.UTC));
    return Long.toString(Math.max(Long.parseLong(now), Long.parseLong(before) + 1));
  }

  private static <T> void inBatches(List<T> items, Consumer<List<T>> write) {
    for (int from = 0; from < items.size(); from += BATCH) {
      write.accept(items.subList(from, Math.min(items.size(), from + BATCH)));
    }
  }
}
