package dev.reelhouse.modeling.scoring;

/**
 * Estimates how much milder or stricter than usual a user is at a given time. It is their mean
 * residual within a month of that time, refined by that within a day, and so on down to seconds.
 */
final class DayEffect {
  /**
   * The windows' half-widths in seconds: 30 days, half a day, ten minutes, a minute, ten seconds.
   */
  private static final long[] WINDOWS = {2_592_000, 43_200, 600, 60, 10};

  /**
   * The number of ratings that a wider window's effect counts as in the next narrower one. Tuned on
   * validation rows; halving it moves RMSE by −0.0013 on ml-latest-small and by +0.0021 on ML-1M.
   */
  private static final double DAMPING = 32;

  private final long[] times;

  /** Prefix sums of the residuals, in time order. */
  private final double[] sums;

  /** Prepares the effect for times at or after {@code earliest}. */
  DayEffect(Scorer scorer, History fitted, long earliest) {
    History timed =
        fitted.filter(
            j ->
                fitted.times()[j] != History.UNTIMED && fitted.times()[j] + WINDOWS[0] >= earliest);
    int[] order = timed.byTime();
    times = new long[order.length];
    sums = new double[order.length + 1];
    double[] predictions = UserScores.of(scorer, fitted.userId(), timed.movieIds());
    for (int step = 0; step < order.length; step++) {
      int j = order[step];
      times[step] = timed.times()[j];
      sums[step + 1] = sums[step] + timed.ratings()[j] - predictions[j];
    }
  }

  double at(long time) {
    double effect = 0;
    for (int w = 0; time != History.UNTIMED && w < WINDOWS.length; w++) {
      int from = countBefore(time - WINDOWS[w]);
      int to = Math.max(from, countBefore(time + WINDOWS[w] + 1));
      if (to == from) {
        // No narrower window has a rating either.
        break;
      }
      effect = (sums[to] - sums[from] + DAMPING * effect) / (to - from + DAMPING);
    }
    return effect;
  }

  private int countBefore(long time) {
    int low = 0;
    int high = times.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (times[middle] < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
