package dev.reelhouse.modeling.method.baseline;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Timeline;
import dev.reelhouse.modeling.model.Budget;
import dev.reelhouse.modeling.model.Declaration;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.Setting;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.model.Trial;
import dev.reelhouse.modeling.model.Trials;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Neighbours;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.warehouse.TimeSpan;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** The movies that were rated most of late, for everyone. A rating's weight fades with its age. */
public final class PopularityModel implements ListModel {
  /** The setting: how often a weight halves between the latest rating and the earliest. */
  public static final String HALVINGS = "halvings";

  /** Where there is nothing to tune on. Set by judgement. */
  public static final double USUAL_HALVINGS = 8;

  private static final double[] TRIED = {USUAL_HALVINGS, 0, 2, 32, 128};

  /** What is left of any rating, so that movies that have faded away keep their order. */
  private static final double LEAST_WEIGHT = 1e-6;

  @Override
  public Declaration declaration() {
    return new Declaration("popularity", Declaration.Role.BASELINE);
  }

  @Override
  public ModelConfig defaults(Budget budget) {
    return ListModel.super.defaults(budget).with(HALVINGS, USUAL_HALVINGS);
  }

  @Override
  public Ranker fit(TrainingSet data, ModelConfig config) {
    return fit(data.ratings(), config.own(HALVINGS));
  }

  /**
   * Under a cut through time, the pace that foresees best; else the best on the validation rows.
   */
  @Override
  public Trial tune(ModelConfig start, Set<Setting> open, Trials trials) {
    RatingMatrix ratings = trials.data().ratings();
    double[] paces = TRIED;
    if (!ratings.timeline().isOrdered()) {
      paces = new double[] {0};
    } else if (trials.isCutThroughTime()) {
      paces = new double[] {DecaySearch.best(ratings, TRIED)};
    }
    List<Trial> made =
        Arrays.stream(paces)
            .mapToObj(pace -> trials.measure(start.with(HALVINGS, pace), fit(ratings, pace)))
            .toList();
    return Collections.min(made, Trial.BEST_FIRST);
  }

  /** The scores add up to a user's mean number of ratings. Unfaded, each is a share of users. */
  public static Ranker fit(RatingMatrix ratings, double halvings) {
    return fit(ratings, halvings, false);
  }

  /** The same, but only the ratings count that show a liking. */
  public static Ranker fitToLiked(RatingMatrix ratings, double halvings) {
    return fit(ratings, halvings, true);
  }

  private static Ranker fit(RatingMatrix ratings, double halvings, boolean likedOnly) {
    double[] weights = weights(ratings, halvings, likedOnly);
    double unit = ratings.count() / Arrays.stream(weights).sum() / ratings.userCount();
    Factors movies = Factors.zeros(ratings.movieIds(), 0);
    for (int movie = 0; movie < weights.length; movie++) {
      movies.biases()[movie] = (float) (unit * weights[movie]);
    }
    return new Ranker(
        movies, new Feedback.Implicit(ratings.scale()), Neighbours.none(weights.length));
  }

  private static double[] weights(RatingMatrix ratings, double halvings, boolean likedOnly) {
    Timeline timeline = ratings.timeline();
    boolean fades = timeline.isOrdered();
    Weighing weighing =
        new Weighing(
            ratings.movieIds(),
            likedOnly ? ratings.scale() : new RatingScale(0, 0, 1),
            fades ? timeline.span() : new TimeSpan(0, 0),
            fades ? halvings * Math.log(2) : 0);
    double[] weights = new double[ratings.movieIds().size()];
    Arrays.setAll(weights, movie -> LEAST_WEIGHT * ratings.movieCounts()[movie]);
    for (double[] block : ratings.ratings().blocks().collect(weighing::sums)) {
      Arrays.setAll(weights, movie -> weights[movie] + block[movie]);
    }
    return weights;
  }

  /** Only the liked ratings count. On a scale of one value, that is all of them. */
  private record Weighing(Ids movies, RatingScale scale, TimeSpan span, double rate)
      implements Serializable {
    double[] sums(List<History> users) {
      double[] sums = new double[movies.size()];
      for (History user : users) {
        for (int j = 0; j < user.size(); j++) {
          if (scale.isLiked(user.ratings()[j])) {
            double age = span.age(user.times()[j]);
            sums[movies.indexOf(user.movieIds()[j])] += Math.exp(-rate * age);
          }
        }
      }
      return sums;
    }
  }
}
