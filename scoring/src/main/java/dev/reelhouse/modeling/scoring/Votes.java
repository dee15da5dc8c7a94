package dev.reelhouse.modeling.scoring;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sums what rated movies add to or take from other movies, and keeps the reason for each sum. */
public final class Votes {
  private static final class Tally {
    double sum;
    double largest;
    @Nullable Long reason;
  }

  private final Map<Long, Tally> tallies = new HashMap<>();

  /**
   * Adds a vote for a movie. The movie keeps the reason of its largest positive vote that has one.
   */
  public void add(long movieId, double vote, @Nullable Long reason) {
    Tally tally = tallies.computeIfAbsent(movieId, id -> new Tally());
    tally.sum += vote;
    if (reason != null && vote > tally.largest) {
      tally.largest = vote;
      tally.reason = reason;
    }
  }

  /** Returns the movies with the highest sum first. Ties go to the lower id. */
  public Stream<Suggestion> best() {
    return tallies.entrySet().stream()
        .map(movie -> new Suggestion(movie.getKey(), movie.getValue().sum, movie.getValue().reason))
        .sorted(
            Comparator.comparingDouble(Suggestion::score)
                .reversed()
                .thenComparingLong(Suggestion::movieId));
  }
}
