package dev.reelhouse.etl.value;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.warehouse.Wording;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** Counts the few lowest and highest rating values, to detect a placeholder for "not rated". */
public final class RatingEnds implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The distinct values tracked at each end: a placeholder and three real ratings beside it. */
  private static final int KEPT = 4;

  /** The fewest zeros that can be a placeholder. */
  private static final int MANY_ZEROS = 4;

  /** A 0 is a placeholder if it is this many times as common as the next rating. */
  private static final int ZEROS_PER_NEXT = 3;

  /** A value that means "not rated", its row count, and the range of the other ratings. */
  public record Placeholder(double value, long count, RatingRange others) {}

  private final TreeMap<Double, long[]> counts = new TreeMap<>();
  private double lastLow = Double.POSITIVE_INFINITY;
  private double firstHigh = Double.NEGATIVE_INFINITY;

  void add(double rating) {
    if (rating <= lastLow || rating >= firstHigh) {
      add(rating + 0.0, 1);
    }
  }

  void addAll(RatingEnds other) {
    other.counts.forEach((rating, count) -> add(rating, count[0]));
  }

  /** Returns the ratings' value if they are all equal. */
  public OptionalDouble onlyValue() {
    return counts.size() == 1 ? OptionalDouble.of(counts.firstKey()) : OptionalDouble.empty();
  }

  /**
   * Returns the lowest or highest value if it looks like a placeholder: far off the scale (99), the
   * only negative value of a scale that is not symmetric (-1), or a 0 that is three times as common
   * as the next rating, or as common and separated from it by a gap.
   */
  public Optional<Placeholder> placeholder() {
    if (counts.size() < KEPT - 1) {
      return Optional.empty();
    }
    List<Double> values = List.copyOf(counts.keySet());
    double lowest = values.get(0);
    double highest = values.get(values.size() - 1);
    RatingRange below = new RatingRange(lowest, values.get(values.size() - 2));
    RatingRange above = new RatingRange(values.get(1), highest);
    if (count(highest) > 1 && isFarFrom(highest, below)) {
      return Optional.of(new Placeholder(highest, count(highest), below));
    }
    return isLowPlaceholder(lowest, above, values.get(2) - values.get(1))
        ? Optional.of(new Placeholder(lowest, count(lowest), above))
        : Optional.empty();
  }

  private boolean isLowPlaceholder(double lowest, RatingRange others, double step) {
    if (lowest == 0) {
      boolean hasGap = others.low() > 2 * step && count(lowest) >= count(others.low());
      return counts.size() >= KEPT
          && count(lowest) >= MANY_ZEROS
          && (hasGap || count(lowest) >= ZEROS_PER_NEXT * count(others.low()));
    }
    // A real scale with negative ratings is roughly symmetric around zero.
    boolean onlyNegative = lowest < 0 && others.low() >= 0;
    return isFarFrom(lowest, others)
        || (onlyNegative && (others.high() > -2 * lowest || -lowest > others.high()));
  }

  /** Returns whether a value such as 99 or -999 is far off the scale of the other ratings. */
  private static boolean isFarFrom(double value, RatingRange others) {
    double top = RatingRange.covering(others.low(), others.high()).high();
    return Math.abs(value) > 4 * top && (value < 0 || Wording.plain(value).matches("9+|\\d{3,}"));
  }

  private long count(double rating) {
    return requireNonNull(counts.get(rating))[0];
  }

  private void add(double rating, long count) {
    counts.computeIfAbsent(rating, first -> new long[1])[0] += count;
    if (counts.size() > 2 * KEPT) {
      List<Double> values = List.copyOf(counts.keySet());
      counts.remove(values.get(KEPT));
      lastLow = values.get(KEPT - 1);
      firstHigh = values.get(KEPT + 1);
    }
  }
}
