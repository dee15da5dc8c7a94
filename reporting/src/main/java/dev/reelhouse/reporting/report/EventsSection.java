package dev.reelhouse.reporting.report;

import dev.reelhouse.warehouse.Snapshot;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The report's section on events: how each kind was taken, and counts by month, movie and genre.
 */
record EventsSection(Snapshot snapshot) {
  private static final int MOVIES = 10;

  Map<String, Object> values() {
    Map<String, Object> values = new HashMap<>();
    NavigableMap<YearMonth, Double> months = new TreeMap<>();
    ReportRow.each(
        snapshot,
        "monthly_event_counts",
        row -> {
          int month = (int) row.number("yearMonth");
          months.merge(
              YearMonth.of(month / 100, month % 100), row.number("eventCount"), Double::sum);
        });
    if (!months.isEmpty()) {
      values.put(
          "eventChart",
          RatingsSection.monthChart(
                  months, ReportRow.all(snapshot, "split_cuts").stream().findFirst())
              .json());
    }
    values.put(
        "eventMovies",
        ReportRow.all(snapshot, "movie_event_stats").stream()
            .sorted(
                ReportRow.byNumber("userCount")
                    .reversed()
                    .thenComparing(ReportRow.byNumber("movieId")))
            .limit(MOVIES)
            .toList());
    values.put(
        "eventGenres",
        ReportRow.all(snapshot, "genre_event_stats").stream()
            .sorted(ReportRow.byNumber("eventCount").reversed())
            .toList());
    values.put(
        "eventKinds",
        ReportRow.all(snapshot, "event_kinds").stream()
            .sorted(ReportRow.byNumber("eventCount").reversed())
            .toList());
    return values;
  }
}
