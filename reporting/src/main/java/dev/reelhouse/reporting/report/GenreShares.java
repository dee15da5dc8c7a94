package dev.reelhouse.reporting.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Each genre's share of several counts by movie. A movie counts in each of its genres, and
 * spellings that differ only in case are one genre.
 */
final class GenreShares {
  private final Map<String, Map<Long, Long>> counts;
  private final Map<String, Map<String, Long>> sums = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** Takes the counts by movie, each under the name of its column in the result. */
  GenreShares(Map<String, Map<Long, Long>> counts) {
    this.counts = counts;
  }

  /** Adds a movie, whose genres are joined by |. */
  void add(long movieId, String genres) {
    Set<String> distinct = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    distinct.addAll(Arrays.asList(genres.split("\\|")));
    distinct.remove("");
    for (String genre : distinct) {
      Map<String, Long> own = sums.computeIfAbsent(genre, first -> new TreeMap<>());
      counts.forEach(
          (column, byMovie) -> own.merge(column, byMovie.getOrDefault(movieId, 0L), Long::sum));
    }
  }

  /** Returns the genres with the greatest share in any column. An empty count has no column. */
  List<ReportRow> largest(int most) {
    Map<String, Long> totals = new TreeMap<>();
    counts.forEach((column, byMovie) -> totals.put(column, ListTally.sum(byMovie)));
    totals.values().removeIf(total -> total == 0);
    return sums.entrySet().stream()
        .map(genre -> row(genre.getKey(), genre.getValue(), totals))
        .sorted(
            Comparator.comparingDouble(
                row -> -totals.keySet().stream().mapToDouble(row::number).max().orElse(0)))
        .limit(most)
        .toList();
  }

  private static ReportRow row(String genre, Map<String, Long> own, Map<String, Long> totals) {
    ReportRow row = new ReportRow().with("genre", genre);
    totals.forEach(
        (column, total) -> row.with(column, (double) own.getOrDefault(column, 0L) / total));
    return row;
  }
}
