package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Moments;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Predicts as a {@link Scorer} does, and adds what it cannot know: the time of a rating, and the
 * ratings that the user has given since it was fitted.
 */
public final class Predictor implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Scorer scorer;
  private final FoldIn foldIn;

  /** The scorer needs only the users who are asked about. The moments are of all the model's. */
  public Predictor(Scorer scorer, Moments users) {
    this.scorer = scorer;
    this.foldIn = new FoldIn(scorer, users.mean(), users.covariance());
  }

  /**
   * One user's predictions. One with a time uses the later ratings from strictly before that time;
   * one with {@link History#UNTIMED} uses them all.
   *
   * @param fitted the user's ratings that the model has seen
   * @param later those that it has not
   */
  public double[] predict(History fitted, History later, long[] movieIds, long[] times) {
    long[] until = untils(times);
    long earliest = Math.min(least(until), least(untils(later.times())));
    DayEffect day = new DayEffect(scorer, fitted, earliest);
    int[] order = later.byTime();
    Taste taste = null;
    int seen = 0;
    double[] predictions = UserScores.of(scorer, fitted.userId(), movieIds);
    for (int pair : later.size() == 0 ? Matrix.range(until.length) : History.orderOf(until)) {
      for (; seen < order.length && later.times()[order[seen]] < until[pair]; seen++) {
        int j = order[seen];
        taste = taste == null ? start(fitted) : taste;
        if (later.times()[j] != History.UNTIMED) {
          taste.drift();
        }
        taste.observe(later.movieIds()[j], later.ratings()[j] - day.at(later.times()[j]));
      }
      double usual = taste == null ? predictions[pair] : taste.predict(movieIds[pair]);
      predictions[pair] = scorer.scale().clip(usual + day.at(times[pair]));
    }
    return predictions;
  }

  /** No time is later than any. */
  private static long[] untils(long[] times) {
    return Arrays.stream(times)
        .map(time -> time == History.UNTIMED ? Long.MAX_VALUE : time)
        .toArray();
  }

  private static long least(long[] values) {
    return Arrays.stream(values).min().orElse(Long.MAX_VALUE);
  }

  private Taste start(History fitted) {
    return scorer.users().ids().contains(fitted.userId())
        ? foldIn.knownUser(fitted)
        : foldIn.newUser();
  }
}
