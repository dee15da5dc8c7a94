package dev.reelhouse.modeling.scoring;

import static dev.reelhouse.warehouse.ParquetFields.floats;
import static dev.reelhouse.warehouse.ParquetFields.longs;
import static dev.reelhouse.warehouse.ParquetFields.nullableLong;
import static dev.reelhouse.warehouse.ParquetFields.where;
import static dev.reelhouse.warehouse.ParquetFields.words;

import dev.reelhouse.warehouse.ParquetFields;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.filter2.predicate.FilterApi;
import org.jspecify.annotations.Nullable;

/** The published model and its lists, read from Parquet. Each call reads its tables anew. */
public final class Published {
  /** The value of {@code model_settings.model} where there are no ratings to predict. */
  public static final String NO_MODEL = "none";

  private final Snapshot snapshot;
  private final TableVersion version;
  private final Group settings;

  public Published(Snapshot snapshot) {
    TableVersion model = snapshot.tables().get("movie_vectors");
    if (model == null) {
      throw new RefusedException(
          "Cannot read the model: none is published. Run `reelhouse train` or `reelhouse run`,"
              + " or check --data-dir and --database.");
    }
    List<Group> rows = new ArrayList<>();
    snapshot.scan("model_settings", rows::add);
    this.snapshot = snapshot;
    this.version = model;
    this.settings = rows.get(0);
  }

  /** Whether ratings or events were loaded after the model was trained. */
  public boolean isStale() {
    return Stream.of("ratings", "events")
        .map(snapshot.tables()::get)
        .anyMatch(
            rows ->
                rows != null && rows.rowCount() > 0 && rows.runId().compareTo(version.runId()) > 0);
  }

  /** Returns the rating that an event counts as in this model's lists. */
  public double ratingOfEvent() {
    return predictsRatings() ? scale().ofEvent() : scale().max();
  }

  /** Whether the model predicts ratings, which it does not if it was fitted to events alone. */
  public boolean predictsRatings() {
    return !settings.getString("model", 0).equals(NO_MODEL);
  }

  public Catalogue catalogue() {
    return new Catalogue(snapshot);
  }

  /** Returns the rating model with all its users. Refuses a model fitted to events alone. */
  public Scorer scorer() {
    return scorerOf(rows -> snapshot.scan("user_factors", rows));
  }

  /** Returns the rating model with only these users, which is fast however many others it has. */
  public Scorer scorer(Ids users) {
    return scorerOf(
        rows -> ParquetFields.scanIds(snapshot, "user_factors", "userId", users.toArray(), rows));
  }

  private Scorer scorerOf(Consumer<Consumer<Group>> users) {
    if (!predictsRatings()) {
      throw new RefusedException(
          "Cannot predict: there are no ratings to predict, since the model was fitted to events"
              + " alone. `reelhouse recommend` gives its lists.");
    }
    Factors movies = factors(rows -> snapshot.scan("movie_factors", rows), "movieId", 0);
    return new Scorer(
        settings.getDouble("meanRating", 0),
        scale(),
        factors(users, "userId", movies.rank()),
        movies);
  }

  public RatingScale scale() {
    return new RatingScale(
        settings.getDouble("minRating", 0),
        settings.getDouble("maxRating", 0),
        settings.getDouble("ratingSpread", 0));
  }

  public Recommender recommender() {
    return new MovieVectors(movieVectors()).recommender(Feedback.of(scale(), ratingPrecision()));
  }

  /**
   * Returns the weight of a rating in fold-in (1 / its noise variance), or null if the lists come
   * from implicit feedback.
   */
  public @Nullable Double ratingPrecision() {
    return settings.getFieldRepetitionCount("ratingPrecision") == 0
        ? null
        : settings.getDouble("ratingPrecision", 0);
  }

  public List<MovieVectors.Row> movieVectors() {
    List<MovieVectors.Row> rows = new ArrayList<>();
    snapshot.scan(
        "movie_vectors",
        row ->
            rows.add(
                new MovieVectors.Row(
                    row.getLong("movieId", 0),
                    (int) row.getLong("ratingCount", 0),
                    words(row, "traits"),
                    row.getFloat("bias", 0),
                    floats(row, "factors"),
                    longs(row, "neighbourIds"),
                    floats(row, "neighbourWeights"),
                    floats(row, "sequenceTerms"))));
    return rows;
  }

  /**
   * Returns a user's published ratings, and their events as {@linkplain #ratingOfEvent ratings}.
   * The history of an unknown user is empty.
   */
  public History history(long userId) {
    List<History.Rating> ratings = new ArrayList<>();
    snapshot.scan(
        "ratings",
        where("userId", userId),
        row -> {
          long time = Objects.requireNonNullElse(nullableLong(row, "timestamp"), History.UNTIMED);
          double rating = predictsRatings() ? row.getDouble("rating", 0) : ratingOfEvent();
          ratings.add(new History.Rating(row.getLong("movieId", 0), rating, time));
        });
    Map<Long, Long> firstEvents = new HashMap<>();
    if (snapshot.tables().containsKey("events")) {
      snapshot.scan(
          "events",
          FilterApi.and(
              where("userId", userId), FilterApi.gt(FilterApi.doubleColumn("weight"), 0.0)),
          row ->
              firstEvents.merge(
                  row.getLong("movieId", 0),
                  Objects.requireNonNullElse(nullableLong(row, "timestamp"), History.UNTIMED),
                  Published::earlier));
    }
    ratings.forEach(rated -> firstEvents.remove(rated.movieId()));
    firstEvents.forEach(
        (movieId, time) -> ratings.add(new History.Rating(movieId, ratingOfEvent(), time)));
    return History.of(userId, ratings);
  }

  /**
   * Returns the user's rows of {@code user_recs}, or none if the model {@linkplain #isStale is
   * stale}.
   */
  public List<Suggestion> storedList(long userId) {
    return isStale() ? List.of() : stored("user_recs", "userId", userId, "movieId");
  }

  /** Returns similar movies from {@code movie_recs}, or computes them if it holds too few. */
  public List<Suggestion> similar(long movieId, int count) {
    List<Suggestion> stored = stored("movie_recs", "movieId", movieId, "similarMovieId");
    if (stored.size() >= count) {
      return stored.subList(0, count);
    }
    MovieVectors movies = new MovieVectors(movieVectors());
    if (!movies.contains(movieId)) {
      throw new RefusedException(
          "Cannot find movies like "
              + movieId
              + ": the model knows no such movie. Give --movie a movieId from the movies table.");
    }
    return movies.similar().to(new long[] {movieId}, count).get(0);
  }

  /** Returns the earlier of two times, ignoring a missing one as training does. */
  private static long earlier(long one, long other) {
    if (one == History.UNTIMED || other == History.UNTIMED) {
      return one == History.UNTIMED ? other : one;
    }
    return Math.min(one, other);
  }

  /** Reads a factor table. {@code rank} applies when the scan finds no rows. */
  private static Factors factors(Consumer<Consumer<Group>> scan, String idColumn, int rank) {
    FactorRows rows = new FactorRows();
    scan.accept(
        row -> rows.add(row.getLong(idColumn, 0), row.getFloat("bias", 0), floats(row, "factors")));
    Factors factors = rows.toFactors();
    return factors.ids().size() == 0 ? Factors.zeros(factors.ids(), rank) : factors;
  }

  private List<Suggestion> stored(String table, String keyColumn, long key, String movieColumn) {
    Map<Integer, Suggestion> byPlace = new TreeMap<>();
    snapshot.scan(
        table,
        where(keyColumn, key),
        row ->
            byPlace.put(
                row.getInteger("place", 0),
                new Suggestion(
                    row.getLong(movieColumn, 0),
                    row.getDouble("score", 0),
                    row.getType().containsField("becauseMovieId")
                        ? nullableLong(row, "becauseMovieId")
                        : null)));
    return List.copyOf(byPlace.values());
  }
}
