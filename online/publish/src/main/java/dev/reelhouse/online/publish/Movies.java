package dev.reelhouse.online.publish;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.warehouse.Snapshot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Joins the tables about movies into one document for each. */
final class Movies {
  private static final int MOST_TAGS = 100;

  private final Map<Long, Fields> listed;
  private final Map<Long, Fields> links;
  private final Map<Long, Fields> tags;
  private final Map<Long, Fields> statistics;
  private final Set<Long> topRated;
  private final Map<Long, Fields> lastMonths = new HashMap<>();
  private final Map<Long, List<Suggestion>> similar;

  private Movies(Snapshot snapshot) {
    listed = Fields.byMovie(snapshot, "movies");
    links = Fields.byMovie(snapshot, "links");
    tags = Fields.byMovie(snapshot, "movie_tags");
    statistics = Fields.byMovie(snapshot, "movie_stats");
    topRated = Fields.byMovie(snapshot, "top_rated_movies").keySet();
    similar = Fields.lists(snapshot, "movie_recs", "movieId", "similarMovieId");
    snapshot.scan(
        "monthly_movie_counts",
        row ->
            lastMonths.merge(
                row.getLong("movieId", 0), new Fields(row), (a, b) -> month(a) > month(b) ? a : b));
  }

  /** Those that are listed, and those that are only rated. */
  static List<Movie> read(Snapshot snapshot) {
    Movies tables = new Movies(snapshot);
    Set<Long> ids = new TreeSet<>(tables.listed.keySet());
    ids.addAll(tables.statistics.keySet());
    return ids.stream().map(tables::movie).toList();
  }

  private Movie movie(long id) {
    Fields movie = listed.getOrDefault(id, Fields.ABSENT);
    Fields link = links.getOrDefault(id, Fields.ABSENT);
    Fields totals = statistics.getOrDefault(id, Fields.ABSENT);
    Fields lastMonth = lastMonths.getOrDefault(id, Fields.ABSENT);
    return new Movie(
        id,
        requireNonNullElse(movie.text("title"), "Movie " + id),
        movie.integer("year"),
        movie.list("genres"),
        tags.getOrDefault(id, Fields.ABSENT).list("tags").stream().limit(MOST_TAGS).toList(),
        new Movie.Credits(
            movie.text("description"),
            movie.integer("runtime"),
            movie.list("directors"),
            movie.list("actors"),
            link.text("imdbId"),
            link.bigint("tmdbId")),
        new Movie.Statistics(
            totals.count("ratingCount"),
            totals.mean("avgRating"),
            totals.mean("weightedRating"),
            month(lastMonth),
            lastMonth.count("ratingCount"),
            topRated.contains(id)),
        similar.getOrDefault(id, List.of()));
  }

  private static int month(Fields row) {
    return requireNonNullElse(row.integer("yearMonth"), 0);
  }
}
