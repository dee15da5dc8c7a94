package dev.reelhouse.modeling.method.cold;

import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.matrix.Timeline;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Factors;

/**
 * Gives factors and biases to users and movies that have no ratings, for {@code als} and {@code
 * bayes-als}. See {@link NewUsers} and {@link NewMovies}.
 *
 * <p>A newcomer is expected to be like earlier newcomers, so the later a user or movie first
 * appears in the ratings, the more it counts. Without times, all count alike. The factors are then
 * shifted so that a user or movie of which nothing at all is known has zeros.
 */
public final class ColdStart {
  /**
   * The number of commonest traits that are used. Tuned on validation rows; halving or doubling it
   * moves RMSE by less than 0.0001.
   */
  public static final int TRAITS = 64;

  /** The memory for the regressions' copies of the traits. Users have few traits, if any. */
  public static final Footprint FOOTPRINT = new Footprint(0, TRAITS, 6 * TRAITS, 0);

  private final TrainingSet data;
  private final NewMovies movies;

  /** Prepares the parts that do not depend on a fitted model. */
  public ColdStart(TrainingSet data) {
    this.data = data;
    this.movies = new NewMovies(data);
  }

  /**
   * Returns a model that replaces {@code fitted}. Predictions for known users and movies stay the
   * same, and the zeros that an unknown id gets represent a typical newcomer.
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

  /**
   * Returns the probability that a user or movie first seen at this time is new after a cut at a
   * random rating, plus 0.01 so that it is never zero.
   */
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
