package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;

/**
 * When the ratings of a matrix were given. Those that have no time are left out.
 *
 * @param movieFirsts by index, the time of the first rating, or {@link History#UNTIMED}
 * @param sample times of ratings in rising order, with the earliest and the latest
 */
@SuppressWarnings("ArrayRecordComponent")
public record Timeline(long[] movieFirsts, long[] sample) implements Serializable {
  /** Places a time among the ratings to within a percent. */
  private static final double SAMPLE = 20_000;

  private static final long NEVER = Long.MAX_VALUE;

  /** What a block of users tells. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Part(long[] movieFirsts, long[] sample, long latest) implements Serializable {
    static Part of(List<History> users, Ids movies, double share) {

      long[] movieFirsts = never(movies.size());
      LongStream.Builder sample = LongStream.builder();
      long latest = Long.MIN_VALUE;
      for (History user : users) {
        RandomGenerator random = new SeededRandom(0).of(user.userId()).generator();
        for (int j = 0; j < user.size(); j++) {
          long time = user.times()[j];
          if (time != History.UNTIMED) {
            int movie = movies.indexOf(user.movieIds()[j]);

            movieFirsts[movie] = Math.min(movieFirsts[movie], time);
            latest = Math.max(latest, time);
            if (random.nextDouble() < share) {
              sample.add(time);
            }
          }
        }
      }
      return new Part(movieFirsts, sample.build().toArray(), latest);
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
    long earliest = Arrays.stream(movieFirsts).min().orElse(NEVER);
    long latest = parts.stream().mapToLong(Part::latest).max().orElseThrow();
    LongStream ends = earliest == NEVER ? LongStream.empty() : LongStream.of(earliest, latest);
    LongStream sample = parts.stream().flatMapToLong(part -> Arrays.stream(part.sample));
    return new Timeline(orUntimed(movieFirsts), LongStream.concat(ends, sample).sorted().toArray());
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
