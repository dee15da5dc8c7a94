package dev.reelhouse.modeling.method.cold;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.modeling.matrix.Timeline;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Estimates the row of a movie with no ratings, by a ridge regression on its genres and decade over
 * rated movies of its kind. Those with many ratings count most.
 *
 * <ul>
 *   <li>A movie of the last year and a half, or later, uses the movies that were as new at their
 *       first rating.
 *   <li>An older movie uses those that were old at their first rating.
 *   <li>A movie with no year uses all movies.
 * </ul>
 */
final class NewMovies {
  /**
   * The number of years, from the start of its year, for which a movie is a new release. Tuned on
   * validation rows.
   */
  private static final double NEW_FOR = 1.5;

  /**
   * The relative weight of movies of another kind, which matter only if there are few of the same.
   */
  private static final double OTHER_KIND = 0.003;

  private static final double SECONDS_IN_A_YEAR = 31_556_952;

  private enum Kind {
    RELEASE(1),
    OLD(0.5),
    UNDATED(1);

    /** The exponent of a movie's number of ratings in its weight. Tuned on validation rows. */
    private final double power;

    Kind(double power) {
      this.power = power;
    }
  }

  private final TrainingSet data;
  private final Timeline timeline;
  private final List<String> traits;
  private final Matrix indicators;
  private final Map<Kind, float[]> weights = new EnumMap<>(Kind.class);

  NewMovies(TrainingSet data) {
    Ids known = data.ratings().movieIds();
    this.data = data;
    this.timeline = data.ratings().timeline();
    // Tags are left out: they come with ratings, so a regression on them would predict low ratings
    // for every new movie.
    this.traits = data.untaggedMovieTraits().commonest(known, ColdStart.TRAITS);
    this.indicators = data.movieTraits().indicators(known, traits);
    for (Kind kind : Kind.values()) {
      float[] own = new float[known.size()];
      for (int movie = 0; movie < own.length; movie++) {
        own[movie] = (float) weight(movie, kind);
      }
      weights.put(kind, own);
    }
  }

  /** Returns the row of a movie of which nothing is known. */
  float[] anonymous(Matrix rows) {
    float[] undated = requireNonNull(weights.get(Kind.UNDATED));
    return TraitRegression.of(new Matrix(rows.rows(), 0), undated, rows).mean();
  }

  /** Returns the factors with a row added for every unrated movie that has traits. */
  Factors extend(Factors known) {
    Ids all = data.movieTraits().extend(known.ids());
    Matrix rows = known.rows();
    Matrix extended = rows.select(known.ids().indexesOf(all.toArray()));
    long now = timeline.isOrdered() ? timeline.quantile(1) : History.UNTIMED;
    weights.forEach(
        (kind, own) -> {
          long[] ids =
              all.stream()
                  .filter(id -> !known.ids().contains(id) && kind(id, now) == kind)
                  .toArray();
          if (ids.length > 0) {
            TraitRegression regression = TraitRegression.of(indicators, own, rows);
            Matrix theirs = data.movieTraits().indicators(Ids.of(ids), traits);
            extended.setRows(all.indexesOf(ids), regression.predict(theirs, regression.mean()));
          }
        });
    return Factors.ofRows(all, extended);
  }

  /**
   * Returns a rated movie's weight in the regression for a kind. Without times all weigh the same:
   * an unrated movie is then just a rarely rated one, as most movies are.
   */
  private double weight(int movie, Kind kind) {
    if (!timeline.isOrdered()) {
      return 1;
    }
    long first = timeline.movieFirsts()[movie];
    boolean alike =
        kind == Kind.UNDATED || kind == kind(data.ratings().movieIds().get(movie), first);
    return Math.pow(data.ratings().movieCounts()[movie], kind.power)
        * ColdStart.chanceOfBeingNew(timeline, first)
        * (alike ? 1 : OTHER_KIND);
  }

  private Kind kind(long movieId, long time) {
    Integer year = data.years().get(movieId);
    if (year == null || time == History.UNTIMED) {
      return Kind.UNDATED;
    }
    return 1970 + time / SECONDS_IN_A_YEAR - year < NEW_FOR ? Kind.RELEASE : Kind.OLD;
  }
}
