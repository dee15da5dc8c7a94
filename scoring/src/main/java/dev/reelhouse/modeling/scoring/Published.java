package dev.reelhouse.modeling.scoring;

import static dev.reelhouse.warehouse.ParquetFields.floats;
import static dev.reelhouse.warehouse.ParquetFields.longs;
import static dev.reelhouse.warehouse.ParquetFields.where;
import static dev.reelhouse.warehouse.ParquetFields.words;

import dev.reelhouse.warehouse.EventKinds;
import dev.reelhouse.warehouse.ParquetFields;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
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
    return isOlderThanTheRows(version);
  }

  private boolean isOlderThanTheRows(TableVersion table) {
    return Stream.of("ratings", "events", EventKinds.TABLE)
        .map(snapshot.tables()::get)
        .anyMatch(
            rows ->
                rows != null && rows.rowCount() > 0 && rows.runId().compareTo(table.runId()) > 0);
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

  /** Returns the recommender of the list model. It obeys the published rule. */
  public Recommender recommender() {
    return listModel().recommender(feedback());
  }

  public MovieVectors listModel() {
    return new MovieVectors(movieVectors(), Eligibility.of(snapshot));
  }

  public Feedback feedback() {
    return Feedback.of(scale(), ratingPrecision(), settings.getDouble("amountPower", 0));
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
   * Returns a user's ratings and events, joined by {@link Interactions}, with their restriction.
   * The history of an unknown user is empty.
   */
  public History history(long userId) {
    return histories(Ids.of(userId)).get(0);
  }

  /** Returns the {@linkplain #history history} of each user, in the order of the ids. */
  public List<History> histories(Ids users) {
    return new PublishedUsers(snapshot, users).histories(ratingOfEvent(), predictsRatings());
  }

  /** Returns the history of a visitor who has just interacted with these movies, in this order. */
  public History session(List<Long> movieIds) {
    long start = Instant.now().getEpochSecond() - movieIds.size();
    return Interactions.of(
        History.blank(0, 0),
        IntStream.range(0, movieIds.size())
            .mapToObj(step -> new Interactions.Event(movieIds.get(step), 1, start + step))
            .toList(),
        ratingOfEvent());
  }

  /**
   * Returns each user's rows of {@code user_recs}, in the order of the ids. All are empty if
   * ratings or events were loaded after those were made.
   */
  public List<MarkedList> storedLists(Ids users) {
    return isOlderThanTheRows(snapshot.version("user_recs"))
        ? Collections.nCopies(users.size(), MarkedList.unmarked(List.of()))
        : new PublishedUsers(snapshot, users).lists();
  }

  /** Returns similar movies from {@code movie_recs}, or computes them if it holds too few. */
  public List<Suggestion> similar(long movieId, int count) {
    Map<Integer, Suggestion> byPlace = new TreeMap<>();
    snapshot.scan(
        "movie_recs",
        where("movieId", movieId),
        row ->
            byPlace.put(
                row.getInteger("place", 0),
                new Suggestion(row.getLong("similarMovieId", 0), row.getDouble("score", 0), null)));
    return byPlace.size() >= count
        ? byPlace.values().stream().limit(count).toList()
        : similarity(movieId).to(new long[] {movieId}, count).get(0);
  }

  /** Computes the similar movies that this user may get. */
  public List<Suggestion> similar(long movieId, int count, Restriction user) {
    return similarity(movieId).to(movieId, count, user);
  }

  private SimilarMovies similarity(long movieId) {
    MovieVectors movies = listModel();
    if (!movies.contains(movieId)) {
      throw new RefusedException(
          "Cannot find movies like "
              + movieId
              + ": the model knows no such movie. Give --movie a movieId from the movies table.");
    }
    return movies.similar();
  }

  /** Reads a factor table. {@code rank} applies when the scan finds no rows. */
  private static Factors factors(Consumer<Consumer<Group>> scan, String idColumn, int rank) {
    FactorRows rows = new FactorRows();
    scan.accept(
        row -> rows.add(row.getLong(idColumn, 0), row.getFloat("bias", 0), floats(row, "factors")));
    Factors factors = rows.toFactors();
    return factors.ids().size() == 0 ? Factors.zeros(factors.ids(), rank) : factors;
  }
}
