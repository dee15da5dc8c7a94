package dev.reelhouse.modeling.scoring;

import java.io.Serializable;
import java.util.Arrays;

/**
 * What limits one user's lists, apart from the movies that they have had.
 *
 * @param group the user's group in the {@link Eligibility}
 * @param excluded the movies that an event such as a dislike keeps out, sorted by id
 */
@SuppressWarnings("ArrayRecordComponent")
public record Restriction(int group, long[] excluded) implements Serializable {
  /** The restriction of a user of whom nothing is known. */
  public static final Restriction UNKNOWN_USER =
      new Restriction(Eligibility.UNKNOWN_USERS, new long[0]);

  public Restriction inGroup(int other) {
    return new Restriction(other, excluded);
  }

  public boolean excludes(long movieId) {
    return Arrays.binarySearch(excluded, movieId) >= 0;
  }
}
