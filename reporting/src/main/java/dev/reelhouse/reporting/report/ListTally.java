package dev.reelhouse.reporting.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts the places of user_recs by movie, in memory that does not grow with the users. */
final class ListTally {
  private final Map<Long, Long> listed = new HashMap<>();
  private final Map<Long, Long> first = new HashMap<>();
  private final Map<Long, Long> explored = new HashMap<>();
  private long users;

  void add(ListPlace place) {
    (place.explored() ? explored : listed).merge(place.movieId(), 1L, Long::sum);
    if (place.place() == 1) {
      users++;
      if (!place.explored()) {
        first.merge(place.movieId(), 1L, Long::sum);
      }
    }
  }

  /** Returns the number of places that the model gave to each movie. */
  Map<Long, Long> byMovie() {
    return listed;
  }

  /** Returns the numbers of users, and of the listed and the explored places and movies. */
  ReportRow totals() {
    return new ReportRow()
        .with("users", users)
        .with("places", sum(listed))
        .with("movies", listed.size())
        .with("exploredPlaces", sum(explored))
        .with("exploredMovies", explored.size());
  }

  /** Returns the movies in the most lists, with the shares of users who have them, and first. */
  List<ReportRow> mostListed(int count) {
    return listed.keySet().stream()
        .sorted(
            Comparator.<Long>comparingLong(movie -> -listed.getOrDefault(movie, 0L))
                .thenComparingLong(movie -> -first.getOrDefault(movie, 0L))
                .thenComparing(Comparator.naturalOrder()))
        .limit(count)
        .map(
            movie ->
                new ReportRow()
                    .with("movieId", movie)
                    .with("share", (double) listed.getOrDefault(movie, 0L) / users)
                    .with("firstShare", (double) first.getOrDefault(movie, 0L) / users))
        .toList();
  }

  static long sum(Map<Long, Long> counts) {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }
}
