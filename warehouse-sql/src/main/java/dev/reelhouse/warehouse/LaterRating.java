package dev.reelhouse.warehouse;

import org.jspecify.annotations.Nullable;

/**
 * Which of two ratings of one movie by one user stands: the one with the later time, and at equal
 * times the one that arrived later. A rating with no time is older than any that has one.
 *
 * <p>MongoDB and Redis have to decide within one atomic write, so {@code LiveRatings} and {@code
 * merge-recent.lua} put this rule in those servers' own terms.
 */
public final class LaterRating {
  /** Stands for a missing time where only a {@code long} fits. */
  public static final long NO_TIME = Long.MIN_VALUE;

  private LaterRating() {}

  /** Whether the first rating wins. An arrival is any number that grows, such as a line's. */
  public static boolean wins(long time, long arrival, long otherTime, long otherArrival) {
    return time == otherTime ? arrival > otherArrival : time > otherTime;
  }

  /** Whether a rating that has just arrived wins over a stored one. */
  public static boolean replaces(@Nullable Long time, @Nullable Long storedTime) {
    return wins(time == null ? NO_TIME : time, 1, storedTime == null ? NO_TIME : storedTime, 0);
  }
}
