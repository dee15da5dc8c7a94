package dev.reelhouse.datasets;

import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Generates users, who arrive over the years and rate and tag movies. One is in memory at a time.
 */
final class SyntheticUsers {
  private static final long YEAR = 31_556_952;
  private static final long OPENING = Instant.parse("1996-01-01T00:00:00Z").getEpochSecond();
  private static final long CLOSING = Instant.parse("2020-07-01T00:00:00Z").getEpochSecond();
  private static final int FEWEST_RATINGS = 20;
  private static final List<String> PRAISE =
      SyntheticMovies.words("classic atmospheric witty moving stylish quotable");
  private static final List<String> BLAME =
      SyntheticMovies.words("slow predictable overrated silly confusing dated");

  private final Proportions size;
  private final SyntheticMovies catalogue;
  private final SplittableRandom random;
  private final BitSet seen = new BitSet();
  private final StringBuilder lines = new StringBuilder();

  SyntheticUsers(Proportions size, SyntheticMovies catalogue, SplittableRandom random) {
    this.size = size;
    this.catalogue = catalogue;
    this.random = random;
  }

  /**
   * Writes exactly the wanted number of ratings, by user and then movie, and returns the count of
   * tags.
   */
  long write(Writer ratings, Writer tags) throws IOException {
    long activitySeed = random.nextLong();
    SplittableRandom activities = new SplittableRandom(activitySeed);
    double activityLeft = 0;
    for (long user = 0; user < size.users(); user++) {
      activityLeft += activity(activities);
    }
    activities = new SplittableRandom(activitySeed);
    long mean = size.ratings() / size.users();
    long floor = mean > FEWEST_RATINGS ? FEWEST_RATINGS : (mean + 1) / 2;
    long most = catalogue.size() * 2L / 3;
    long ratingsLeft = size.ratings();
    long tagCount = 0;
    for (long user = 1; user <= size.users(); user++) {
      long later = size.users() - user;
      double activity = activity(activities);
      long share =
          floor
              + Math.round(
                  (ratingsLeft - floor * (later + 1)) * Math.min(1, activity / activityLeft));
      long count =
          later == 0 ? ratingsLeft : Math.max(Math.min(share, most), ratingsLeft - later * most);
      activityLeft -= activity;
      ratingsLeft -= count;
      tagCount += writeUser(user, (int) count, ratings, tags);
    }
    return tagCount;
  }

  /** Draws a user's activity level. It is log-normal, which gives the long tail of users. */
  private static double activity(SplittableRandom random) {
    return StrictMath.exp(1.3 * random.nextGaussian());
  }

  private int writeUser(long user, int count, Writer ratings, Writer tags) throws IOException {
    int genre = SyntheticMovies.anyGenre(random);
    double[] tastes = catalogue.fanOf(genre, random);
    double mean = 3.42 + 0.4 * random.nextGaussian();
    long arrival = random.nextLong(OPENING, CLOSING);
    // Most users rate in one session. The more ratings, the likelier a user stays for years.
    boolean stays = random.nextInt(count + 150) < count;
    long stay = Math.min(CLOSING - arrival, stays ? random.nextLong(YEAR, 10 * YEAR) : 60L * count);
    choose(count, genre, arrival + stay);
    int tagCount = 0;
    lines.setLength(0);
    for (int movie = seen.nextSetBit(0); movie >= 0; movie = seen.nextSetBit(movie + 1)) {
      double stars = mean + catalogue.appeal(movie, tastes) + 0.75 * random.nextGaussian();
      long halves = Math.max(1, Math.min(10, Math.round(2 * stars)));
      long from = Math.max(arrival, release(movie));
      long time = from + random.nextLong(Math.max(1, arrival + stay - from));
      lines.append(user).append(',').append(movie + 1).append(',').append(halves / 2);
      lines.append(halves % 2 == 0 ? ".0," : ".5,").append(time).append('\n');
      if (random.nextLong(size.ratings()) < size.tags()) {
        tags.write(user + "," + (movie + 1) + "," + tag(movie, halves) + "," + (time + 30) + "\n");
        tagCount++;
      }
    }
    ratings.append(lines);
    return tagCount;
  }

  /**
   * Chooses a user's movies, preferring popular ones, the user's genre, and those released before
   * the user leaves.
   */
  private void choose(int count, int genre, long leaving) {
    seen.clear();
    for (int chosen = 0; chosen < count; chosen++) {
      int movie =
          random.nextInt(5) < 2 ? catalogue.drawFrom(genre, random) : catalogue.draw(random);
      for (int tries = 0; seen.get(movie) || (tries < 8 && release(movie) > leaving); tries++) {
        movie = tries < 8 ? catalogue.draw(random) : random.nextInt(catalogue.size());
      }
      seen.set(movie);
    }
  }

  private long release(int movie) {
    return (catalogue.year(movie) - 1970) * YEAR + YEAR / 4 + (movie % 200) * 86_400L;
  }

  private String tag(int movie, long halves) {
    if (random.nextBoolean()) {
      return catalogue.mainGenre(movie).toLowerCase(Locale.ROOT);
    }
    List<String> words = halves >= 7 ? PRAISE : BLAME;
    return words.get(random.nextInt(words.size()));
  }
}
