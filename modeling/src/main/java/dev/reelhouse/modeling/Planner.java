package dev.reelhouse.modeling;

import static dev.reelhouse.modeling.ModelName.ALS;
import static dev.reelhouse.modeling.ModelName.BAYES_ALS;
import static dev.reelhouse.modeling.ModelName.BIAS;
import static dev.reelhouse.modeling.ModelName.IMPLICIT_ALS;
import static dev.reelhouse.modeling.ModelName.MEAN;
import static dev.reelhouse.modeling.ModelName.POPULARITY;

import dev.reelhouse.modeling.evaluation.HoldOut;
import dev.reelhouse.modeling.fit.RatingMatrix;
import dev.reelhouse.modeling.fit.Ratings;
import dev.reelhouse.warehouse.Progress;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Chooses models and settings. It is given the training ratings and nothing of the test rows. */
final class Planner {
  /** Fewer validation rows than this cannot tell two models apart. */
  private static final int FEWEST_ROWS = 20;

  private final Fitter training;
  private final TrainOptions options;
  private final Progress progress;
  private final Map<ModelName, Recipe> recipes = new EnumMap<>(ModelName.class);

  Planner(Fitter training, TrainOptions options, Progress progress) {
    this.training = training;
    this.options = options;
    this.progress = progress;
    List.of(MEAN, BIAS, POPULARITY).forEach(this::recipe);
  }

  /** With latest, tuning holds out each user's latest ratings; otherwise random ones. */
  Plan plan(boolean latest) {
    ModelName named = options.model();
    if (named != null && !hasOpenSettings(named)) {
      return planFor(named, List.of());
    }
    Validation part = Validation.fittedPart(latest, training.ratings().count(), options.seed());
    Ratings all = training.ratings().ratings();
    try (Ratings fitted = all.select(part);
        Ratings heldOut = all.select(part.heldOutPart());
        RatingMatrix known = new RatingMatrix(fitted)) {
      if (heldOut.count() < FEWEST_ROWS) {
        return named == null ? plan(BIAS, POPULARITY, List.of()) : planFor(named, List.of());
      }
      Trials trials = new Trials(training.on(known), new HoldOut(known, heldOut), progress);
      if (named != null) {
        best(trials, named.predictsRatings() ? BIAS : POPULARITY, named);
        return planFor(named, trials.made());
      }
      ModelName ratings = best(trials, BIAS, ALS, BAYES_ALS);
      return plan(ratings, best(trials, POPULARITY, IMPLICIT_ALS), trials.made());
    }
  }

  private boolean hasOpenSettings(ModelName model) {
    return (model == ALS && options.iterations() == null)
        || ((model == ALS || model == IMPLICIT_ALS) && options.lambda() == null);
  }

  /** Tunes each model. The first is the baseline, which only a better model displaces. */
  private ModelName best(Trials trials, ModelName... models) {
    Trial best = null;
    for (ModelName model : models) {
      boolean given = options.appliesTo(model);
      Trial trial =
          trials.best(
              recipe(model),
              !given || options.lambda() == null,
              !given || options.iterations() == null);
      recipes.put(model, trial.recipe());
      best = best == null || Trial.BEST_FIRST.compare(trial, best) < 0 ? trial : best;
    }
    return Objects.requireNonNull(best).recipe().model();
  }

  /** The named model does all that it can, and a baseline the rest. */
  private Plan planFor(ModelName named, List<Trial> trials) {
    return plan(named.predictsRatings() ? named : BIAS, named == MEAN ? POPULARITY : named, trials);
  }

  private Plan plan(ModelName ratings, ModelName lists, List<Trial> trials) {
    return new Plan(recipe(ratings), recipe(lists), List.copyOf(recipes.values()), trials);
  }

  private Recipe recipe(ModelName model) {
    return recipes.computeIfAbsent(
        model, name -> Recipe.initial(name, options, training.ratings().count()));
  }
}
