package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Moments;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Predicts ratings as a {@link Scorer} does, and also uses the time of a rating ({@link DayEffect})
 * and the ratings that the user has given since the fit ({@link FoldIn}).
 */
public final class Predictor implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Scorer scorer;
  private final FoldIn foldIn;

  /**
   * Creates a predictor. The scorer needs only the users to predict for, but the moments must cover
   * all of the model's users.
   */
  public Predictor(Scorer scorer, Moments users) {
    this.scorer = scorer;
    this.foldIn = new FoldIn(scorer, users.mean(), users.covariance());
  }

  /**
   * Predicts one user's ratings of the given movies. A prediction with a time uses the later
   * ratings from strictly before that time; one with {@link History#UNTIMED} uses them all.
   *
   * @param fitted the user's ratings that the model has seen
   * @param later the user's ratings that it has not seen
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

  /** Returns the times, with a missing one replaced by the latest possible time. */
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
