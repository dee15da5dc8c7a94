package dev.reelhouse.datasets;

/** How many users, movies and tags go with a number of ratings, as in the MovieLens releases. */
record Proportions(long ratings, long users, int movies, long tags) {
  /**
   * Ratings, users, movies and tags of a toy set, then of ML-100K, 1M, 10M and 25M. The first three
   * have no tags of their own.
   */
  private static final long[][] RELEASES = {
    {1_000, 30, 150, 40},
    {100_000, 943, 1_682, 3_000},
    {1_000_000, 6_040, 3_883, 15_000},
    {10_000_000, 69_878, 10_681, 95_580},
    {25_000_000, 162_541, 62_423, 1_093_360}
  };

  /** Caps the catalogue, which is all that the generator holds in memory. */
  private static final int MOST_MOVIES = 250_000;

  private static final int FEWEST_MOVIES = 150;

  static Proportions of(long ratings) {
    int movies = (int) Math.max(FEWEST_MOVIES, Math.min(MOST_MOVIES, scaled(ratings, 2)));
    return new Proportions(ratings, scaled(ratings, 1), movies, scaled(ratings, 3));
  }

  /** Interpolates log-log between two releases, and scales linearly outside their range. */
  private static long scaled(long ratings, int column) {
    int above = 0;
    while (above < RELEASES.length - 1 && RELEASES[above][0] < ratings) {
      above++;
    }
    long[] to = RELEASES[above];
    double power = 1;
    if (above > 0 && ratings < to[0]) {
      long[] from = RELEASES[above - 1];
      power = Math.log((double) to[column] / from[column]) / Math.log((double) to[0] / from[0]);
    }
    return Math.max(1, Math.round(to[column] * StrictMath.pow((double) ratings / to[0], power)));
  }
}
