package dev.reelhouse.warehouse.build;

import dev.reelhouse.warehouse.TimeSpan;
import dev.reelhouse.warehouse.Wording;

/**
 * The order of the ratings for the train/test split: the first floor(ratio * n) rows are training
 * data. In an order by time, ratings with no time go to training and do not count in n.
 *
 * <p>No two rows tie in any order, so the result does not depend on the order of the files or on
 * the number of partitions.
 */
public enum Split {
  /** By (timestamp, userId, movieId). */
  TIME,
  /** By (timestamp, movieId), within each user. */
  USER_TIME,
  /** By a seeded hash of (userId, movieId). */
  RANDOM,
  /**
   * Each user's latest rating is the test row. Ties are ordered by the CRC-32 of "userId,movieId",
   * then by movieId.
   */
  LAST;

  /** Returns the default split: by time, or random if under a tenth of the rows have a time. */
  static Split byDefault(long timedRows, long untimedRows) {
    return TimeSpan.hasEnoughTimes(timedRows, timedRows + untimedRows) ? TIME : RANDOM;
  }

  /** Whether each user's ratings are split separately. */
  public boolean isByUser() {
    return this == USER_TIME || this == LAST;
  }

  /** Returns the name that users type, such as "user-time". */
  @Override
  public String toString() {
    return Wording.typed(this);
  }
}
