package dev.reelhouse.online.publish;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.store.document.Genre;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.keys.OwnIds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.parquet.example.data.Group;
import org.jspecify.annotations.Nullable;

/** Joins the tables about movies into one document for each. */
final class Movies {
  private static final int MOST_TAGS = 100;

  /**
   * The places of movie_recs that are copied. A server holds them all in memory, and computes the
   * later places when it is asked for them.
   */
  private static final int MOST_SIMILAR = 30;

  private final Map<Long, Fields> listed;
  private final Map<Long, Fields> links;
  private final Map<Long, Fields> tags;
  private final Map<Long, Fields> statistics;
  private final Map<Long, Fields> events;
  private final DataSetTags dataSetTags;
  private final OwnIds ids;
  private final Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<Long> topRated;
  private final Map<Long, Fields> lastMonths;
  private final Map<Long, Map<Integer, Suggestion>> similar = new HashMap<>();

  /** The rows of movie_eligibility. The key null stands for every movie that has no row. */
  private final Map<@Nullable Long, byte[]> userGroups = new HashMap<>();

  private Movies(Snapshot snapshot, List<Genre> genres, DataSetTags dataSetTags) {
    this.dataSetTags = dataSetTags;
    listed = Fields.byMovie(snapshot, "movies");
    links = Fields.byMovie(snapshot, "links");
    tags = Fields.byMovie(snapshot, "movie_tags");
    statistics = Fields.byMovie(snapshot, "movie_stats");
    topRated = Fields.byMovie(snapshot, "top_rated_movies").keySet();
    events =
        snapshot.tables().containsKey("movie_event_stats")
            ? Fields.byMovie(snapshot, "movie_event_stats")
            : Map.of();
    ids = new OwnIds(snapshot);
    genres.forEach(genre -> spellings.putIfAbsent(genre.genre(), genre.genre()));
    lastMonths = LastMonths.byMovie(snapshot);
    Eligibility.rows(snapshot).forEach(row -> userGroups.put(row.movieId(), row.userGroups()));
    if (userGroups.isEmpty()) {
      snapshot.scan("movie_recs", this::addSimilar);
    }
  }

  private void addSimilar(Group row) {
    int place = row.getInteger("place", 0);
    if (place <= MOST_SIMILAR) {
      similar
          .computeIfAbsent(row.getLong("movieId", 0), id -> new TreeMap<>())
          .put(
              place,
              new Suggestion(row.getLong("similarMovieId", 0), row.getDouble("score", 0), null));
    }
  }

  /** Returns the movies of the movies table, and those that appear only in ratings or events. */
  static List<Movie> read(Snapshot snapshot, List<Genre> genres, DataSetTags dataSetTags) {
    Movies tables = new Movies(snapshot, genres, dataSetTags);
    Set<Long> ids = new TreeSet<>(tables.listed.keySet());
    ids.addAll(tables.statistics.keySet());
    ids.addAll(tables.events.keySet());
    return ids.stream().map(tables::movie).toList();
  }

  private Movie movie(long id) {
    Fields movie = listed.getOrDefault(id, Fields.ABSENT);
    Fields link = links.getOrDefault(id, Fields.ABSENT);
    Fields totals = statistics.getOrDefault(id, Fields.ABSENT);
    Fields lastMonth = lastMonths.getOrDefault(id, Fields.ABSENT);
    return new Movie(
        id,
        requireNonNullElse(movie.text("title"), "Movie " + ids.shown(KeyTable.MOVIES, id)),
        movie.integer("year"),
        movie.list("genres").stream()
            .map(genre -> spellings.computeIfAbsent(genre, first -> first))
            .distinct()
            .toList(),
        tags.getOrDefault(id, Fields.ABSENT).list("tags").stream()
            .filter(tag -> dataSetTags.contains(id, tag))
            .limit(MOST_TAGS)
            .toList(),
        new Movie.Credits(
            movie.text("description"),
            movie.integer("runtime"),
            movie.text("issued"),
            movie.text("shot"),
            movie.list("languages"),
            movie.list("directors"),
            movie.list("actors"),
            link.text("imdbId"),
            link.bigint("tmdbId")),
        new Movie.Statistics(
            totals.count("ratingCount"),
            totals.mean("avgRating"),
            totals.mean("weightedRating"),
            requireNonNullElse(lastMonth.integer("yearMonth"), 0),
            lastMonth.count("ratingCount") + lastMonth.count("eventCount"),
            topRated.contains(id),
            events.getOrDefault(id, Fields.ABSENT).bigint("userCount")),
        List.copyOf(similar.getOrDefault(id, Map.of()).values()),
        userGroups.get(userGroups.containsKey(id) ? id : null));
  }
}
