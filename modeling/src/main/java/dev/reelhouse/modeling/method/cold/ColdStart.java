package dev.reelhouse.modeling.method.cold;

import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.matrix.Timeline;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Factors;

/** Gives users and movies that have no ratings the rows that newcomers like them have had. */
public final class ColdStart {
  /**
   * How many of the commonest traits are used. Our choice; halving or doubling it moves RMSE by
   * less than 0.0001.
   */
  public static final int TRAITS = 64;

  /** The regressions' copies of the traits. Users have a few, if any. */
  public static final Footprint FOOTPRINT = new Footprint(0, TRAITS, 6 * TRAITS, 0);

  private final TrainingSet data;
  private final NewMovies movies;

  /** Reads what does not depend on a fit. */
  public ColdStart(TrainingSet data) {
    this.data = data;
    this.movies = new NewMovies(data);
  }

  /**
   * Takes the place of a model of these ratings. Its predictions for them stay the same, but an
   * unknown id, which gets zeros, is now a typical newcomer.
   */
  public DistributedScorer extend(DistributedScorer fitted) {
    Factors known = fitted.shared().movies();
    int rank = known.rank();
    NewUsers users = NewUsers.of(data, fitted);
    float[] p = users.anonymous();
    float[] q = movies.anonymous(known.rows());
    double mean = fitted.shared().mean() + p[rank] + q[rank];
    for (int d = 0; d < rank; d++) {
      mean += p[d] * q[d];
    }
    return fitted.replace(
        mean,
        fitted
            .users()
            .map(
                data.userTraits().blocks(),
                (own, traits) -> shift(users.extend(own, traits), p, q)),
        movies.extend(shift(known, q, p)));
  }

  /** Of a user or movie that came at this time, after a cut at a random rating. Never zero. */
  static double chanceOfBeingNew(Timeline timeline, long first) {
    return 0.01 + timeline.shareBefore(first);
  }

  private static Factors shift(Factors factors, float[] ownOrigin, float[] otherOrigin) {
    Factors shifted = Factors.ofRows(factors.ids(), factors.rows().minus(ownOrigin));
    for (int row = 0; row < shifted.ids().size(); row++) {
      shifted.biases()[row] += (float) shifted.vectors().dot(row, otherOrigin);
    }
    return shifted;
  }
}
