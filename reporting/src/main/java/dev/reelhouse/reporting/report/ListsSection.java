package dev.reelhouse.reporting.report;

import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.versions.KeptSnapshots;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The report's section on the lists: how much they changed, which movies and genres they favour,
 * and a few samples. It reads user_recs once, and passes on no user's id.
 */
final class ListsSection {
  private static final int SAMPLE_USERS = 3;
  private static final int SAMPLE_PLACES = 5;
  private static final int MOVIES = 15;
  private static final int GENRES = 20;

  private final Warehouse warehouse;
  private final Snapshot snapshot;
  private final ListTally tally = new ListTally();
  private final Map<Long, List<ListPlace>> samples = new LinkedHashMap<>();
  private final Map<Long, String> titles = new HashMap<>();

  ListsSection(Warehouse warehouse, Snapshot snapshot) {
    this.warehouse = warehouse;
    this.snapshot = snapshot;
  }

  Map<String, Object> values() {
    Map<String, Object> values = new HashMap<>();
    if (!snapshot.tables().containsKey(ListPlace.TABLE)) {
      return values;
    }
    Optional<Snapshot> before = previousVersion();
    ListSample compared =
        before.map(old -> ListSample.suiting(old, snapshot)).orElse(new ListSample(0));
    ListPlace.each(
        snapshot,
        place -> {
          tally.add(place);
          compared.add(place);
          addToSamples(place);
        });
    before.ifPresent(old -> addChange(values, compared, old));
    values.put("listGenres", readMovies());
    values.put("listTotals", tally.totals());
    values.put(
        "mostListed",
        tally.mostListed(MOVIES).stream()
            .map(movie -> movie.with("title", titles.get(movie.id("movieId"))))
            .toList());
    values.put("samples", samples.values().stream().map(this::shown).toList());
    return values;
  }

  private Optional<Snapshot> previousVersion() {
    try {
      return KeptSnapshots.of(warehouse)
          .replacedBy(ListPlace.TABLE, snapshot.version(ListPlace.TABLE));
    } catch (IOException | UncheckedIOException removed) {
      // An earlier version may expire or be deleted at any moment, and a report can do without it.
      return Optional.empty();
    }
  }

  private static void addChange(Map<String, Object> values, ListSample lists, Snapshot before) {
    values.put("listsBefore", before.version(ListPlace.TABLE).runId());
    try {
      values.put("listChange", lists.changeSince(before).describe());
    } catch (UncheckedIOException removed) {
      values.put("listChange", "The earlier lists can no longer be read.");
    }
  }

  private void addToSamples(ListPlace place) {
    if (place.place() <= SAMPLE_PLACES
        && (samples.size() < SAMPLE_USERS || samples.containsKey(place.userId()))) {
      samples.computeIfAbsent(place.userId(), first -> new ArrayList<>()).add(place);
    }
  }

  /** Notes the titles, and returns the genres' shares of the places, ratings and events. */
  private List<ReportRow> readMovies() {
    GenreShares genres =
        new GenreShares(
            Map.of(
                "places", tally.byMovie(),
                "ratings", counts("movie_stats", "ratingCount"),
                "events", counts("movie_event_stats", "userCount")));
    ReportRow.each(
        snapshot,
        "movies",
        movie -> {
          titles.put(movie.id("movieId"), movie.text("title"));
          genres.add(movie.id("movieId"), movie.text("genres"));
        });
    return genres.largest(GENRES);
  }

  private Map<Long, Long> counts(String table, String column) {
    Map<Long, Long> counts = new HashMap<>();
    ReportRow.each(
        snapshot, table, row -> counts.put(row.id("movieId"), (long) row.number(column)));
    return counts;
  }

  private List<ReportRow> shown(List<ListPlace> list) {
    return list.stream()
        .sorted(Comparator.comparingInt(ListPlace::place))
        .map(
            place ->
                new ReportRow()
                    .with("movieId", place.movieId())
                    .with("title", titles.get(place.movieId()))
                    .with("because", titles.get(place.becauseMovieId()))
                    .with("explored", place.explored()))
        .toList();
  }
}
