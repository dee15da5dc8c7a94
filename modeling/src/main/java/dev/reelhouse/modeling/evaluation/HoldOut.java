package dev.reelhouse.modeling.evaluation;

import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Predictor;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.UserScores;
import dev.reelhouse.modeling.scoring.algebra.Moments;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Measures a rating model that was fitted to the known ratings against the held-out ones. Every row
 * is scored, also those of new users and movies, for which MLlib would give NaN. Predictions come
 * from the code that {@code predict} uses, and are clipped to the range of the fitted ratings.
 */
public record HoldOut(RatingMatrix known, Ratings heldOut) {
  /** Returns the errors of each slice that has rows, except {@code TIMED} and {@code REPLAY}. */
  public Map<Slice, Errors> errors(DistributedScorer model) {
    Ids knownMovies = known.movieIds();
    Map<Slice, Errors> total = new EnumMap<>(Slice.class);
    for (Map<Slice, Errors> block :
        known
            .ratings()
            .beside(heldOut)
            .collect(model.scorers(), (users, scorer) -> errors(scorer, knownMovies, users))) {
      block.forEach((slice, errors) -> total.merge(slice, errors, Errors::plus));
    }
    total.values().removeIf(errors -> errors.rows() == 0);
    return total;
  }

  /**
   * Returns the errors when each prediction is also given the time of its rating.
   *
   * @param replay whether the user's held-out ratings from strictly before that time are folded in
   */
  public Errors withTimes(DistributedScorer model, boolean replay) {
    Moments users = model.userMoments();
    return known
        .ratings()
        .beside(heldOut)
        .collect(
            model.scorers(),
            (pairs, scorer) -> {
              Predictor predictor = new Predictor(scorer, users);
              return pairs.stream()
                  .filter(user -> user.heldOut().size() > 0)
                  .map(user -> withTimes(predictor, user, replay))
                  .reduce(Errors.NONE, Errors::plus);
            })
        .stream()
        .reduce(Errors.NONE, Errors::plus);
  }

  /** Returns prediction minus rating, for each of a user's ratings. */
  static double[] errors(Scorer scorer, History user) {
    double[] errors = UserScores.of(scorer, user.userId(), user.movieIds());
    for (int j = 0; j < errors.length; j++) {
      errors[j] -= user.ratings()[j];
    }
    return errors;
  }

  private static Errors withTimes(Predictor predictor, Ratings.Pair user, boolean replay) {
    History test = user.heldOut();
    History later = test.filter(j -> replay);
    // With no time, a rating would be predicted from itself.
    long[] times =
        Arrays.stream(test.times())
            .map(t -> t == History.UNTIMED ? Long.MIN_VALUE / 2 : t)
            .toArray();
    double[] errors = predictor.predict(user.known(), later, test.movieIds(), times);
    for (int j = 0; j < errors.length; j++) {
      errors[j] -= test.ratings()[j];
    }
    return Errors.ofUser(errors);
  }

  private static Map<Slice, Errors> errors(
      Scorer scorer, Ids knownMovies, List<Ratings.Pair> users) {
    Map<Slice, Errors> sums = new EnumMap<>(Slice.class);
    for (Ratings.Pair user : users) {
      History test = user.heldOut();
      double[] errors = errors(scorer, test);
      sums.merge(Slice.ALL, Errors.ofUser(errors), Errors::plus);
      // The errors of the known movies move to the front.
      int ofKnown = 0;
      for (int j = 0; j < errors.length; j++) {
        if (knownMovies.contains(test.movieIds()[j])) {
          double moved = errors[ofKnown];
          errors[ofKnown++] = errors[j];
          errors[j] = moved;
        }
      }
      sums.merge(
          user.known().size() > 0 ? Slice.WARM : Slice.COLD_USER,
          Errors.ofUser(Arrays.copyOf(errors, ofKnown)),
          Errors::plus);
      sums.merge(
          Slice.COLD_MOVIE,
          Errors.ofUser(Arrays.copyOfRange(errors, ofKnown, errors.length)),
          Errors::plus);
    }
    return sums;
  }
}
