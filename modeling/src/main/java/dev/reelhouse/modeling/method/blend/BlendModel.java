package dev.reelhouse.modeling.method.blend;

import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.model.Trials;
import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.model.Settings;
import java.util.function.Function;
import java.util.List;
import dev.reelhouse.modeling.method.baseline.PopularityModel;
import dev.reelhouse.modeling.scoring.Neighbours;
import dev.reelhouse.modeling.model.Declaration;
import dev.reelhouse.modeling.model.Budget;
import java.util.HashMap;
import dev.reelhouse.modeling.method.implicit.RatedTogether;
import dev.reelhouse.modeling.method.next.NextMovie;
import dev.reelhouse.modeling.sequence.Weights;
import dev.reelhouse.modeling.model.Effort;
import dev.reelhouse.modeling.model.Setting;
import dev.reelhouse.modeling.model.Trial;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.model.Recipe;
import java.util.Set;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.sequence.SequenceTerms;
import dev.reelhouse.modeling.method.implicit.ImplicitAls;
import java.util.Map;

import org.apache.commons.math3.util.Precision;

/** Implicit ALS, neighbours, popularity and the next movie, weighted as validation likes best. */
public final class BlendModel implements ListModel {
  private static final String POPULARITY = "popularity";
  private static final String NEIGHBOURS = "neighbours";
  private static final String LATEST = "latest";
  private static final String NEXT = "next";
  private static final String ANY_TIME = "anytime";
  private static final String PASSES = "passes";

  /** In the order in which they are searched. */
  private static final List<String> WEIGHTS =
      List.of(POPULARITY, NEIGHBOURS, NEXT, ANY_TIME, LATEST);

  /** Of the next movie's vectors. A budget of time. */
  private static final int SEQUENCE_RANK = 64;

  private static final int SWEEPS = 6;

  /** Above so many ratings, making every user's list at the full rank would take too long. */
  private static final long MANY_RATINGS = 3_000_000;

  /** A weight moves by this factor, at most so many times. A budget of time. */
  private static final double FACTOR = 3;

  private static final int MOST_MOVES = 4;

  /** A smaller share of the nDCG is put down to chance. Set by judgement. */
  private static final double LEAST_GAIN = 0.01;

  /** The fits that take time. None depends on a weight. */
  private record Parts(Ranker popular, Neighbours neighbours, SequenceTerms sequence) {
    static Parts fit(RatingMatrix ratings, Recipe recipe) {
      long seed = recipe.settings().seed();
      Matrix none = new Matrix(ratings.movies().size(), 0);
      return new Parts(
          PopularityModel.fit(ratings, recipe.own(PopularityModel.HALVINGS)),
          RatedTogether.liked(ratings, seed),
          ratings.timeline().isOrdered()
              ? NextMovie.fit(ratings, SEQUENCE_RANK, (int) recipe.own(PASSES), seed)
              : new SequenceTerms(none, none, new float[none.rows()], Weights.NEXT_MOVIE));
    }

    Ranker blend(Ranker factors, Recipe recipe) {
      float[] biases =
          Matrix.ofColumn(popular.movies().biases()).times(recipe.own(POPULARITY)).column(0);
      Weights weights =
          new Weights(
              (float) recipe.own(NEIGHBOURS),
              (float) recipe.own(LATEST),
              (float) recipe.own(NEXT),
              (float) recipe.own(ANY_TIME));
      return new Ranker(
          new Factors(factors.movies().ids(), biases, factors.movies().vectors()),
          factors.feedback(),
          neighbours,
          sequence.with(weights));
    }
  }

  @Override
  public Declaration declaration() {
    return new Declaration(
            "blend", Declaration.Role.CANDIDATE, Setting.RANK, Setting.ITERATIONS, Setting.LAMBDA)
        .searching(Setting.LAMBDA);
  }

  /** The weights and λ are only where the search starts. */
  @Override
  public Recipe defaults(Budget budget) {
    Effort effort = budget.effort();
    int rank = effort.pick(32, budget.ratingCount() > MANY_RATINGS ? 64 : 128, 128);
    return new Recipe(this, new Settings(rank, SWEEPS, 1.4, budget.seed()))
        .with(POPULARITY, 0.03)
        .with(NEIGHBOURS, 18)
        .with(LATEST, 0.1)
        .with(NEXT, 0.003)
        .with(ANY_TIME, 0.1)
        .with(PASSES, budget.passes(effort.pick(1, 3, 12), 1, effort.pick(3, 6, 12)))
        .with(PopularityModel.HALVINGS, PopularityModel.USUAL_HALVINGS);
  }

  @Override
  public Footprint footprint(Recipe recipe) {
    return Footprint.ofAls(recipe.settings().rank()).plus(NextMovie.footprint(SEQUENCE_RANK));
  }

  @Override
  public Ranker fit(TrainingSet data, Recipe recipe) {
    return Parts.fit(data.ratings(), recipe)
        .blend(ImplicitAls.fit(data.ratings(), recipe.settings()), recipe);
  }

  /** First λ, then each weight in turn. Popularity fades as its own trial has found. */
  @Override
  public Trial tune(Recipe usual, Set<Setting> open, Trials trials) {
    RatingMatrix ratings = trials.data().ratings();
    boolean ordered = ratings.timeline().isOrdered();
    Recipe start = ordered ? usual : usual.with(LATEST, 0).with(NEXT, 0).with(ANY_TIME, 0);
    for (Trial earlier : trials.made()) {
      if (earlier.recipe().model() instanceof PopularityModel) {
        start = start.with(PopularityModel.HALVINGS, earlier.recipe().own(PopularityModel.HALVINGS));
      }
    }
    Parts parts = Parts.fit(ratings, start);
    Map<Settings, Ranker> fits = new HashMap<>();
    Function<Recipe, Trial> attempt =
        recipe -> {
          Ranker factors =
              fits.computeIfAbsent(
                  recipe.settings(), settings -> ImplicitAls.fit(ratings, settings));
          return trials.measure(recipe, parts.blend(factors, recipe));
        };
    Trial best = trials.searchLambda(start, open, attempt);
    for (String weight : WEIGHTS) {
      if (best.recipe().own(weight) > 0) {
        Trial raised = move(best, weight, FACTOR, attempt);
        best = raised.equals(best) ? move(best, weight, 1 / FACTOR, attempt) : raised;
      }
    }
    return best;
  }

  /** Multiplies a weight for as long as that clearly helps. */
  private static Trial move(
      Trial start, String weight, double factor, Function<Recipe, Trial> attempt) {
    Trial best = start;
    for (int moves = 0; moves < MOST_MOVES; moves++) {
      double value = Precision.round(best.recipe().own(weight) * factor, 4);
      Trial next = attempt.apply(best.recipe().with(weight, value));
      if (next.loss() >= best.loss() * (1 + LEAST_GAIN)) {
        break;
      }
      best = next;
    }
    return best;
  }
}
