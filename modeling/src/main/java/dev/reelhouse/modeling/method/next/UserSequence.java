package dev.reelhouse.modeling.method.next;

import dev.reelhouse.modeling.matrix.SeededRandom;
import java.io.Serializable;
import java.util.Arrays;

/** One user's movies, by index, and when each was rated. */
@SuppressWarnings("ArrayRecordComponent")
record UserSequence(long userId, int[] movies, long[] times) implements Serializable {
  /** Returns the sequence in time order, with ratings of the same second in random order. */
  UserSequence inOrder(SeededRandom noise) {
    int[] order = noise.byTime(times);
    return new UserSequence(
        userId,
        Arrays.stream(order).map(j -> movies[j]).toArray(),
        Arrays.stream(order).mapToLong(j -> times[j]).toArray());
  }
}
