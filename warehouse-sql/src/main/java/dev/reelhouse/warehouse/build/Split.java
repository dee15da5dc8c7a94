package dev.reelhouse.warehouse.build;

import dev.reelhouse.warehouse.TimeSpan;
import dev.reelhouse.warehouse.Wording;

/**
 * How ratings are ordered before the first share of them is taken for training. An order by time
 * leaves out the ratings that have no time, which all go to training.
 */
public enum Split {
  /** By (timestamp, userId, movieId). */
  TIME,
  /** The same, within each user. */
  USER_TIME,
  /** By a seeded hash of (userId, movieId). */
  RANDOM,
  /** Each user's latest rating is the test row. Equal times go by the CRC-32 of the pair. */
  LAST;

  /** The split when none is asked for: by time, unless under a tenth of the rows have a time. */
  static Split byDefault(long timedRows, long untimedRows) {
    return TimeSpan.hasEnoughTimes(timedRows, timedRows + untimedRows) ? TIME : RANDOM;
  }

  /** Whether each user has a cut of their own. */
  public boolean isByUser() {
    return this == USER_TIME || this == LAST;
  }

  /** The name that users type, such as "user-time". */
  @Override
  public String toString() {
    return Wording.typed(this);
  }
}
