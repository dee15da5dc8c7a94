package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.warehouse.TimeSpan;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;

/**
 * When the ratings of a matrix were given. Every model takes its scale of time from here.
 *
 * @param movieFirsts by index, the time of the first rating, or {@link History#UNTIMED}
 * @param sample a sorted sample of the rating times, without the outliers beyond their {@link
 *     TimeSpan}; empty if too few ratings have a time
 * @param count the number of ratings that have a time
 */
@SuppressWarnings("ArrayRecordComponent")
public record Timeline(long[] movieFirsts, long[] sample, long count) implements Serializable {
  /** The sample size, which is enough to give a time's quantile to within 1%. */
  private static final double SAMPLE = 20_000;

  private static final long NEVER = Long.MAX_VALUE;

  /** The times of one block of users. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Part(long[] movieFirsts, long[] sample, long latest, long count)
      implements Serializable {
    static Part of(List<History> users, Ids movies, double share) {
      long[] movieFirsts = never(movies.size());
      LongStream.Builder sample = LongStream.builder();
      long latest = Long.MIN_VALUE;
      long count = 0;
      for (History user : users) {
        RandomGenerator random = new SeededRandom(0).of(user.userId()).generator();
        for (int j = 0; j < user.size(); j++) {
          long time = user.times()[j];
          if (time != History.UNTIMED) {
            int movie = movies.indexOf(user.movieIds()[j]);
            count++;
            movieFirsts[movie] = Math.min(movieFirsts[movie], time);
            latest = Math.max(latest, time);
            if (random.nextDouble() < share) {
              sample.add(time);
            }
          }
        }
      }
      return new Part(movieFirsts, sample.build().toArray(), latest, count);
    }
  }

  static Timeline of(RatingMatrix ratings) {
    Ids movies = ratings.movieIds();
    double share = SAMPLE / ratings.count();
    List<Part> parts = ratings.ratings().blocks().collect(users -> Part.of(users, movies, share));

    long[] movieFirsts = never(movies.size());
    for (Part part : parts) {
      Arrays.setAll(movieFirsts, movie -> Math.min(movieFirsts[movie], part.movieFirsts[movie]));
    }
    long count = parts.stream().mapToLong(Part::count).sum();
    if (count == 0 || !TimeSpan.hasEnoughTimes(count, ratings.count())) {
      return new Timeline(orUntimed(movieFirsts), new long[0], count);
    }
    long earliest = Arrays.stream(movieFirsts).min().orElseThrow();
    long latest = parts.stream().mapToLong(Part::latest).max().orElseThrow();
    // A sample of only some ratings may lack the two ends.
    LongStream ends = share < 1 ? LongStream.of(earliest, latest) : LongStream.empty();
    long[] times =
        LongStream.concat(ends, parts.stream().flatMapToLong(part -> Arrays.stream(part.sample)))
            .toArray();
    long[] inside = Arrays.stream(times).filter(TimeSpan.of(times)::contains).sorted().toArray();
    return new Timeline(orUntimed(movieFirsts), inside, count);
  }

  /** The time of a user's first rating, or {@link History#UNTIMED}. */
  static long first(History user) {
    long first = NEVER;
    for (long time : user.times()) {
      first = time == History.UNTIMED ? first : Math.min(first, time);
    }
    return first == NEVER ? History.UNTIMED : first;
  }

  /** Whether the times put any rating before another. If not, they have no quantiles. */
  public boolean isOrdered() {
    return sample.length > 0 && sample[0] < sample[sample.length - 1];
  }

  /** Returns the span of the ratings without outliers. Requires {@link #isOrdered}. */
  public TimeSpan span() {
    return new TimeSpan(quantile(0), quantile(1));
  }

  /** The time before which this share of the ratings was given: 0 the earliest, 1 the latest. */
  public long quantile(double share) {
    return sample[(int) (share * (sample.length - 1))];
  }

  /** The share of the ratings that was given before a time. */
  public double shareBefore(long time) {
    int at = Arrays.binarySearch(sample, time);
    return isOrdered() ? (double) (at < 0 ? -at - 1 : at) / sample.length : 0;
  }

  private static long[] never(int size) {
    return LongStream.generate(() -> NEVER).limit(size).toArray();
  }

  private static long[] orUntimed(long[] times) {
    return Arrays.stream(times).map(time -> time == NEVER ? History.UNTIMED : time).toArray();
  }
}
