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

/**
 * The {@code popularity} model: lists the movies with the most recent ratings, the same for every
 * user. It is the list that a user with no ratings gets.
 *
 * <p>Each rating counts for its movie with an exponential time decay: its weight halves {@code
 * halvings} times between the end of the ratings' {@link TimeSpan} and its start. A rating after
 * the end decays by its distance too, and none counts less than one at the start. The default is 8
 * halvings. Tuning tries 0, 2, 8, 32 and 128, under the {@code time} split at six cuts within the
 * training ratings ({@link DecaySearch}).
 */
public final class PopularityModel implements ListModel {
  /**
   * The name of the setting for how often a weight halves from the latest rating to the earliest.
   */
  public static final String HALVINGS = "halvings";

  /** The default, used when there is nothing to tune on. Set by judgement. */
  public static final double USUAL_HALVINGS = 8;

  private static final double[] TRIED = {USUAL_HALVINGS, 0, 2, 32, 128};

  /**
   * A weight added to every rating, so that movies whose ratings have fully decayed keep their
   * order.
   */
  private static final double LEAST_WEIGHT = 1e-6;

  /**
   * A rating weighs the square root of its amount, up to this one, so that a purchase counts more
   * than a view and one fan cannot make a movie popular. Set by judgement.
   */
  private static final double MOST_AMOUNT = 25;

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
   * Picks the number of halvings with {@link DecaySearch} if the validation rows are cut by time,
   * and otherwise by the score on the validation rows.
   */
  @Override
  public Trial tune(ModelConfig start, Set<Setting> open, Trials trials) {
    RatingMatrix ratings = trials.data().ratings();
    double[] rates = TRIED;
    if (!ratings.timeline().isOrdered()) {
      rates = new double[] {0};
    } else if (trials.isCutThroughTime()) {
      rates = new double[] {DecaySearch.best(ratings, TRIED)};
    }
    List<Trial> made =
        Arrays.stream(rates)
            .mapToObj(rate -> trials.measure(start.with(HALVINGS, rate), fit(ratings, rate)))
            .toList();
    return Collections.min(made, Trial.BEST_FIRST);
  }

  /**
   * Fits scores that add up to the mean number of ratings per user. Without decay, a movie's score
   * is the share of users who rated it.
   */
  public static Ranker fit(RatingMatrix ratings, double halvings) {
    return fit(ratings, halvings, false);
  }

  /** Fits like {@link #fit(RatingMatrix, double)}, but counts only liked ratings. */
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
    boolean decays = timeline.isOrdered();
    Weighing weighing =
        new Weighing(
            ratings.movieIds(),
            likedOnly ? ratings.scale() : new RatingScale(0, 0, 1),
            decays ? timeline.span() : new TimeSpan(0, 0),
            decays ? halvings * Math.log(2) : 0);
    double[] weights = new double[ratings.movieIds().size()];
    Arrays.setAll(weights, movie -> LEAST_WEIGHT * ratings.movieCounts()[movie]);
    for (double[] block : ratings.ratings().blocks().collect(weighing::sums)) {
      Arrays.setAll(weights, movie -> weights[movie] + block[movie]);
    }
    return weights;
  }

  /**
   * Sums the decayed weights of liked ratings by movie. On a scale of one value, every rating is
   * liked.
   */
  private record Weighing(Ids movies, RatingScale scale, TimeSpan span, double rate)
      implements Serializable {
    double[] sums(List<History> users) {
      double[] sums = new double[movies.size()];
      for (History user : users) {
        for (int j = 0; j < user.size(); j++) {
          if (scale.isLiked(user.ratings()[j])) {
            double age = span.age(user.times()[j]);
            sums[movies.indexOf(user.movieIds()[j])] +=
                Math.exp(-rate * age) * Math.sqrt(Math.min(MOST_AMOUNT, user.amount(j)));
          }
        }
      }
      return sums;
    }
  }
}
