package dev.reelhouse.warehouse;

import org.jspecify.annotations.Nullable;

/**
 * Resolves a conflict between two ratings of one movie by one user. The later time wins, and at
 * equal times the later arrival. A rating with no time is older than any that has one.
 *
 * <p>MongoDB and Redis have to decide within one atomic write, so {@code LiveRatings} and {@code
 * merge-recent.lua} implement the same rule on those servers.
 */
public final class LaterRating {
  /** The sentinel for a missing time where a primitive {@code long} is needed. */
  public static final long NO_TIME = Long.MIN_VALUE;

  private LaterRating() {}

  /** Whether the first rating wins. An arrival is any increasing number, such as a line number. */
  public static boolean wins(long time, long arrival, long otherTime, long otherArrival) {
    return time == otherTime ? arrival > otherArrival : time > otherTime;
  }

  /** Whether a rating that has just arrived wins over a stored one. */
  public static boolean replaces(@Nullable Long time, @Nullable Long storedTime) {
    return wins(time == null ? NO_TIME : time, 1, storedTime == null ? NO_TIME : storedTime, 0);
  }
}
