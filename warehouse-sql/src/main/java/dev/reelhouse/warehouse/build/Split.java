package dev.reelhouse.warehouse.build;

import dev.reelhouse.warehouse.Wording;

/** How ratings are ordered before the first share of them is taken for training. */
public enum Split {
  /** By (timestamp, userId, movieId). */
  TIME,
  /** The same, within each user. */
  USER_TIME,
  /** By a seeded hash of (userId, movieId). */
  RANDOM,
  /** Each user's latest rating is the test row. Equal times go by the CRC-32 of the pair. */
  LAST;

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
