package dev.reelhouse.cli.terminal;

import java.util.Locale;
import java.util.Optional;

/** Describes how much of a step is done, and estimates the time left at the same pace. */
final class TimeLeft {

  /** No estimate is made before this many seconds, since the pace is not yet known. */
  private static final long FEWEST_SECONDS = 3;

  private double share;
  private long secondsAtShare;

  /** Returns a text such as "40%, about 1:30 left"; empty until the pace is known. */
  Optional<String> describe(double done, long seconds) {
    if (done > share) {
      share = Math.min(1, done);
      secondsAtShare = seconds;
    }
    if (share == 0 || seconds < FEWEST_SECONDS) {
      return Optional.empty();
    }
    long left = Math.round(secondsAtShare / share) - seconds;
    String percent = (int) Math.min(99, 100 * share) + "%";
    return Optional.of(left > 0 ? percent + ", about " + clock(left) + " left" : percent);
  }

  /** Formats seconds as m:ss. */
  static String clock(long seconds) {
    return String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60);
  }
}
