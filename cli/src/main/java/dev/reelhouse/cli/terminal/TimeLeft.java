package dev.reelhouse.cli.terminal;

import java.util.Locale;
import java.util.Optional;

/** Words how far a step has come, and how long the rest will take at the same pace. */
final class TimeLeft {

  /** A step's first seconds say little of its pace. */
  private static final long FEWEST_SECONDS = 3;

  private double share;
  private long secondsAtShare;

  /** Such as "40%, about 1:30 left". Empty until there is a pace to go by. */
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

  /** Minutes and seconds. */
  static String clock(long seconds) {
    return String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60);
  }
}
