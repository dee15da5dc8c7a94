package dev.reelhouse.modeling.method.baseline;

import dev.reelhouse.modeling.evaluation.Estimate;
import dev.reelhouse.modeling.evaluation.ListQuality;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Timeline;
import dev.reelhouse.modeling.model.Budget;
import dev.reelhouse.modeling.model.Declaration;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.Recipe;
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
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The movies that were rated most of late, for everyone. A rating's weight fades with its age. */
public final class PopularityModel implements ListModel {
  /** The setting: how often a weight halves between the latest rating and the earliest. */
  public static final String HALVINGS = "halvings";

  /** Where there is nothing to tune on. Set by judgement. */
  public static final double USUAL_HALVINGS = 8;

  private static final List<Double> TRIED = List.of(USUAL_HALVINGS, 0.0, 2.0, 32.0, 128.0);

  /** What is left of any rating, so that movies that have faded away keep their order. */
  private static final double LEAST_WEIGHT = 1e-6;

  @Override
  public Declaration declaration() {
    return new Declaration("popularity", Declaration.Role.BASELINE);
  }

  @Override
  public Recipe defaults(Budget budget) {
    return ListModel.super.defaults(budget).with(HALVINGS, USUAL_HALVINGS);
  }

  @Override
  public Ranker fit(TrainingSet data, Recipe recipe) {
    return fit(data.ratings(), recipe.own(HALVINGS));
  }

  /** The pace that foresees best: by the rows after a cut through time, where there is one. */
  @Override
  public Trial tune(Recipe start, Set<Setting> open, Trials trials) {
    RatingMatrix ratings = trials.data().ratings();
    double best = 0;
    double bestNdcg = -1;
    for (double halvings : ratings.timeline().isOrdered() ? TRIED : List.<Double>of()) {
      ListQuality lists = trials.lists(fit(ratings, halvings));
      double ndcg =
          trials.ndcgAfterTheCut(lists).or(() -> lists.ndcg().map(Estimate::value)).orElse(0.0);
      if (ndcg > bestNdcg) {
        best = halvings;
        bestNdcg = ndcg;
      }
    }
    return trials.measure(start.with(HALVINGS, best), fit(ratings, best));
  }

  /** The scores add up to a user's mean number of ratings. Unfaded, each is a share of users. */
  public static Ranker fit(RatingMatrix ratings, double halvings) {
    double[] weights = weights(ratings, halvings);
    double unit = ratings.count() / Arrays.stream(weights).sum() / ratings.users().size();
    Factors movies = Factors.zeros(ratings.movieIds(), 0);
    for (int movie = 0; movie < weights.length; movie++) {
      movies.biases()[movie] = (float) (unit * weights[movie]);
    }
    return new Ranker(
        movies, new Feedback.Implicit(ratings.scale()), Neighbours.none(weights.length));
  }

  private static double[] weights(RatingMatrix ratings, double halvings) {
    double[] weights = Arrays.stream(ratings.movies().counts()).asDoubleStream().toArray();
    Timeline timeline = ratings.timeline();
    if (halvings == 0 || !timeline.isOrdered()) {
      return weights;
    }
    Ids movies = ratings.movieIds();
    long latest = timeline.quantile(1);
    double rate = halvings * Math.log(2) / ((double) latest - timeline.quantile(0));
    Arrays.setAll(weights, movie -> LEAST_WEIGHT * weights[movie]);
    for (double[] block :
        ratings.ratings().blocks().collect(users -> faded(users, movies, latest, rate))) {
      Arrays.setAll(weights, movie -> weights[movie] + block[movie]);
    }
    return weights;
  }

  private static double[] faded(List<History> users, Ids movies, long latest, double rate) {
    double[] sums = new double[movies.size()];
    for (History user : users) {
      for (int j = 0; j < user.size(); j++) {
        if (user.times()[j] != History.UNTIMED) {
          sums[movies.indexOf(user.movieIds()[j])] += Math.exp(rate * (user.times()[j] - latest));
        }
      }
    }
    return sums;
  }
}
