package dev.reelhouse.modeling.scoring;

import dev.reelhouse.warehouse.LaterRating;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * One user's ratings in the order of their movie ids, with times in seconds since 1970. In a
 * history for lists, a movie's events count as one rating: see {@link Interactions}.
 *
 * @param amounts how much interest each rating stands for; empty if it is 1 for all
 */
@SuppressWarnings("ArrayRecordComponent")
public record History(
    long userId,
    long[] movieIds,
    float[] ratings,
    long[] times,
    float[] amounts,
    Restriction restriction)
    implements Serializable {
  /** The time of a rating that has none. */
  public static final long UNTIMED = 0;

  /** The amounts of a history in which each is 1. */
  static final float[] NO_AMOUNTS = {};

  /** One rating of a history. */
  public record Rating(long movieId, double rating, long time) {}

  /** Creates a history whose ratings all count alike, with the restriction of an unknown user. */
  public History(long userId, long[] movieIds, float[] ratings, long[] times) {
    this(userId, movieIds, ratings, times, NO_AMOUNTS, Restriction.UNKNOWN_USER);
  }

  /**
   * Creates a history from ratings in any order. Of two ratings of one movie, the later time wins,
   * then the later entry.
   */
  public static History of(long userId, Collection<Rating> given) {
    Map<Long, Rating> latest = new TreeMap<>();
    given.forEach(
        r ->
            latest.merge(
                r.movieId(), r, (a, b) -> LaterRating.replaces(b.time(), a.time()) ? b : a));
    History history = blank(userId, latest.size());
    int j = 0;
    for (Rating rating : latest.values()) {
      history.movieIds[j] = rating.movieId();
      history.ratings[j] = (float) rating.rating();
      history.times[j++] = rating.time();
    }
    return history;
  }

  /** Returns a history of {@code size} zeroed ratings, for the caller to fill. */
  public static History blank(long userId, int size) {
    return new History(userId, new long[size], new float[size], new long[size]);
  }

  public int size() {
    return movieIds.length;
  }

  public boolean contains(long movieId) {
    return Arrays.binarySearch(movieIds, movieId) >= 0;
  }

  public History with(Restriction other) {
    return new History(userId, movieIds, ratings, times, amounts, other);
  }

  public float amount(int position) {
    return amounts.length == 0 ? 1 : amounts[position];
  }

  /** Returns the ratings whose positions match the predicate. */
  public History filter(IntPredicate position) {
    int[] kept = new int[size()];
    int count = 0;
    for (int j = 0; j < kept.length; j++) {
      kept[count] = j;
      count += position.test(j) ? 1 : 0;
    }
    History history = blankLike(count, amounts.length > 0);
    for (int j = 0; j < count; j++) {
      history.copy(j, this, kept[j]);
    }
    return history;
  }

  /** Merges this history with another, which must have no movie in common with it. */
  public History plus(History other) {
    if (size() == 0 || other.size() == 0) {
      History all = size() == 0 ? other : this;
      return new History(
          userId, all.movieIds, all.ratings, all.times, all.amounts, all.restriction);
    }
    History both = blankLike(size() + other.size(), amounts.length + other.amounts.length > 0);
    int mine = 0;
    int theirs = 0;
    for (int j = 0; j < both.size(); j++) {
      if (theirs == other.size() || (mine < size() && movieIds[mine] < other.movieIds[theirs])) {
        both.copy(j, this, mine++);
      } else {
        both.copy(j, other, theirs++);
      }
    }
    return both;
  }

  /** Returns the ratings' positions, sorted by time and then by movie id. */
  public int[] byTime() {
    return orderOf(times);
  }

  /** Returns the positions that sort the values in ascending order. The sort is stable. */
  public static int[] orderOf(long[] values) {
    long[] keys = ranksOf(values);
    for (int j = 0; j < keys.length; j++) {
      keys[j] = keys[j] << 31 | j;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    for (int step = 0; step < order.length; step++) {
      order[step] = (int) keys[step] & Integer.MAX_VALUE;
    }
    return order;
  }

  /** Maps the values to 32-bit numbers that sort in the same order. */
  private static long[] ranksOf(long[] values) {
    long least = Long.MAX_VALUE;
    for (long value : values) {
      least = Math.min(least, value);
    }
    long[] ranks = new long[values.length];
    long bits = 0;
    for (int j = 0; j < ranks.length; j++) {
      ranks[j] = values[j] - least;
      bits |= ranks[j];
    }
    if (bits >>> Integer.SIZE != 0) {
      long[] sorted = values.clone();
      Arrays.sort(sorted);
      // The search finds one and the same place for equal values.
      Arrays.setAll(ranks, j -> Arrays.binarySearch(sorted, values[j]));
    }
    return ranks;
  }

  /** Whether the times put any rating before another. */
  public boolean isOrdered() {
    for (long time : times) {
      if (time != times[0]) {
        return true;
      }
    }
    return false;
  }

  /** Returns for each rating how many came after it, or all zeros if the times give no order. */
  public int[] ages() {
    int[] ages = new int[size()];
    if (isOrdered()) {
      int[] order = byTime();
      for (int step = 0; step < order.length; step++) {
        ages[order[step]] = order.length - 1 - step;
      }
    }
    return ages;
  }

  private History blankLike(int size, boolean withAmounts) {
    return new History(
        userId,
        new long[size],
        new float[size],
        new long[size],
        withAmounts ? new float[size] : NO_AMOUNTS,
        restriction);
  }

  private void copy(int to, History source, int from) {
    if (amounts.length > 0) {
      amounts[to] = source.amount(from);
    }
    movieIds[to] = source.movieIds[from];
    ratings[to] = source.ratings[from];
    times[to] = source.times[from];
  }
}
