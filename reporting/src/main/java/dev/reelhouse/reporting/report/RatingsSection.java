package dev.reelhouse.reporting.report;

import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TimeSpan;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** The report's section on ratings: counts by rating, by month, by movie and by genre. */
record RatingsSection(Snapshot snapshot) {
  private static final int TAIL_POINTS = 100;

  Map<String, Object> values() {
    Map<String, Object> values = new HashMap<>();
    Optional<ReportRow> cut = ReportRow.all(snapshot, "split_cuts").stream().findFirst();
    cut.ifPresent(row -> values.put("split", row.text("split")));

    NavigableMap<Double, Double> stars = new TreeMap<>();
    NavigableMap<YearMonth, Double> months = new TreeMap<>();
    for (ReportRow row : ReportRow.all(snapshot, "rating_counts")) {
      stars.merge(row.number("rating"), row.number("ratingCount"), Double::sum);
      if (row.get("yearMonth") instanceof Integer month && month > 0) {
        months.merge(
            YearMonth.of(month / 100, month % 100), row.number("ratingCount"), Double::sum);
      }
    }
    if (!stars.isEmpty()) {
      values.put("starChart", Chart.bars(stars).json());
      addLongTail(values);
    }
    if (!months.isEmpty()) {
      values.put("monthChart", monthChart(months, cut).json());
    }
    values.put("topRated", sorted("top_rated_movies", ReportRow.byNumber("place")));
    values.put("mostRated", sorted("most_rated_movies", ReportRow.byNumber("place")));
    values.put("genres", genres());
    return values;
  }

  /** Charts the row counts by month, without outlier months that would stretch the axis. */
  static Chart monthChart(Map<YearMonth, Double> rowsByMonth, Optional<ReportRow> cut) {
    NavigableMap<YearMonth, Double> months = TimeSpan.withoutOutliers(rowsByMonth);
    YearMonth last = months.lastKey();
    for (YearMonth month = months.firstKey(); month.isBefore(last); month = month.plusMonths(1)) {
      months.putIfAbsent(month, 0.0);
    }
    Chart chart = Chart.bars(months);
    cut.filter(row -> row.text("split").equals("time"))
        .map(row -> Instant.ofEpochSecond((long) row.number("sortKey")).atOffset(ZoneOffset.UTC))
        .ifPresent(time -> chart.mark(YearMonth.from(time).toString(), "test rows begin"));
    return chart;
  }

  private void addLongTail(Map<String, Object> values) {
    List<Double> counts = new ArrayList<>();
    ReportRow.each(snapshot, "movie_stats", movie -> counts.add(movie.number("ratingCount")));
    counts.sort(Comparator.reverseOrder());
    double total = counts.stream().mapToDouble(Double::doubleValue).sum();
    Map<Double, Double> shares = new TreeMap<>();
    double passed = 0;
    int movies = 0;
    for (int percent = 0; percent <= TAIL_POINTS; percent++) {
      for (; movies < Math.ceil(counts.size() * percent / 100.0); movies++) {
        passed += counts.get(movies);
      }
      shares.put((double) percent, Math.rint(1000 * passed / Math.max(1, total)) / 10);
    }
    values.put(
        "tailChart", Chart.lines("% of rated movies", Map.of("% of ratings", shares)).json());
    values.put("topTenthShare", shares.getOrDefault(10.0, 0.0));
  }

  private List<ReportRow> genres() {
    Map<String, String> best = new HashMap<>();
    ReportRow.where(snapshot, "genre_top_movies", movie -> movie.number("place") == 1)
        .forEach(movie -> best.put(movie.text("genre"), movie.text("title")));
    List<ReportRow> genres = sorted("genre_stats", ReportRow.byNumber("avgRating").reversed());
    genres.forEach(genre -> genre.with("best", best.get(genre.text("genre"))));
    return genres;
  }

  private List<ReportRow> sorted(String table, Comparator<ReportRow> order) {
    return ReportRow.all(snapshot, table).stream().sorted(order).toList();
  }
}
