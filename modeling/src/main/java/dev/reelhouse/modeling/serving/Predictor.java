package dev.reelhouse.modeling.serving;

import dev.reelhouse.modeling.algebra.Moments;
import dev.reelhouse.modeling.scoring.FoldIn;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.Taste;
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
    DayEffect day = new DayEffect(scorer, fitted);
    long[] until =
        Arrays.stream(times).map(time -> time == History.UNTIMED ? Long.MAX_VALUE : time).toArray();
    int[] order = later.byTime();
    float bias = scorer.users().bias(fitted.userId());
    float[] vector = scorer.users().vector(fitted.userId());
    Taste taste = null;
    int seen = 0;
    double[] predictions = new double[movieIds.length];
    for (int pair : History.orderOf(until)) {
      for (; seen < order.length && later.times()[order[seen]] < until[pair]; seen++) {
        int j = order[seen];
        taste = taste == null ? start(fitted) : taste;
        if (later.times()[j] != History.UNTIMED) {
          taste.drift();
        }
        taste.observe(later.movieIds()[j], later.ratings()[j] - day.at(later.times()[j]));
      }
      long movieId = movieIds[pair];
      double usual = taste == null ? scorer.predict(bias, vector, movieId) : taste.predict(movieId);
      predictions[pair] = scorer.scale().clip(usual + day.at(times[pair]));
    }
    return predictions;
  }

  private Taste start(History fitted) {
    return scorer.users().ids().contains(fitted.userId())
        ? foldIn.knownUser(fitted)
        : foldIn.newUser();
  }
}
