package dev.reelhouse.modeling.method.next;

import dev.reelhouse.modeling.matrix.SeededRandom;
import java.io.Serializable;
import java.util.Arrays;

/** One user's movies, by index, and when each was rated. */
@SuppressWarnings("ArrayRecordComponent")
record UserSequence(long userId, int[] movies, long[] times) implements Serializable {
  /** Earliest first. Each pass draws another order for the ratings of one second. */
  UserSequence inOrder(SeededRandom noise) {
    int[] order = noise.byTime(times);
    return new UserSequence(
        userId,
        Arrays.stream(order).map(j -> movies[j]).toArray(),
        Arrays.stream(order).mapToLong(j -> times[j]).toArray());
  }
}
