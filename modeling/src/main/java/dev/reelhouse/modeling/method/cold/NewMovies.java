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
 * Gives a movie with no ratings the row of those that came like it. A new release gets that of the
 * releases that users flocked to, and an old movie that nobody has rated that of other late finds.
 */
final class NewMovies {
  /** So many years after the start of its year, a movie is no new release. Our choice. */
  private static final double NEW_FOR = 1.5;

  /** The weight of movies of another kind, which decide where there are few of the same. */
  private static final double OTHER_KIND = 0.003;

  private static final double SECONDS_IN_A_YEAR = 31_556_952;

  private enum Kind {
    RELEASE(1),
    OLD(0.5),
    UNDATED(1);

    /** Of its number of ratings, in a movie's weight. Our choice. */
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
    // Tags come with ratings, so to a regression on them every new movie would look unloved.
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

  /** The row of a movie of which nothing is known. */
  float[] anonymous(Matrix rows) {
    float[] undated = requireNonNull(weights.get(Kind.UNDATED));
    return TraitRegression.of(new Matrix(rows.rows(), 0), undated, rows).mean();
  }

  /** With a row for every movie that has traits. */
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

  /** Without times, a movie is unrated only if it is rarely rated, as most movies are. */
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
