package dev.reelhouse.modeling.tune;

import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.method.Models;
import dev.reelhouse.modeling.model.Declaration;
import dev.reelhouse.modeling.model.Model;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.model.Trial;
import dev.reelhouse.modeling.model.Trials;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.read.Objective;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.build.Split;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Chooses models and settings from the training ratings, without seeing the test rows.
 *
 * <p>The rating model is the best of the baseline and the candidates by RMSE on the validation
 * rows, and the list model the best by nDCG@10. A baseline that is not beaten is chosen. A model
 * that {@code --model} names is chosen whatever it scores.
 *
 * <p>Under the default split a trial is fitted to at most 36% of all ratings. Where that leaves a
 * user only two or three, it can underrate bayes-als.
 */
final class Planner {
  /**
   * With fewer validation rows, models cannot be compared, and the baselines are chosen unless a
   * model is named. Set by judgement.
   */
  private static final int FEWEST_ROWS = 20;

  /**
   * The share of the score by which a richer model may trail a simpler one, and still be chosen. A
   * trial has as little as a third of the ratings, and the richer model gains more from the rest.
   * Tuned on validation rows: inside the training rows of MovieTweetings, bayes-als trails als by
   * up to 0.5% in the trial, and leads it when both have all of those rows.
   */
  private static final double RICHER_MODEL_TOLERANCE = 0.01;

  private final Objective objective;
  private final TrainingSet training;
  private final TrainOptions options;
  private final Function<Footprint, Optional<String>> memoryShortfall;
  private final Progress progress;
  private final List<String> warnings = new ArrayList<>();
  private final Map<Model, ModelConfig> configs =
      new TreeMap<>(Comparator.comparingInt(Models.ALL::indexOf));

  /**
   * Creates a planner. {@code memoryShortfall} returns why a fit to all ratings would run out of
   * memory, or empty if it would not.
   */
  Planner(
      Objective objective,
      TrainingSet training,
      TrainOptions options,
      Function<Footprint, Optional<String>> memoryShortfall,
      Progress progress) {
    this.memoryShortfall = memoryShortfall;
    this.objective = objective;
    this.training = training;
    this.options = options;
    this.progress = progress;
    Models.ALL.stream()
        .filter(model -> model.declaration().role() == Declaration.Role.BASELINE)
        .forEach(this::config);
  }

  /**
   * Refuses the run if a candidate does not fit in memory. The message names the richest such
   * model, which needs the most.
   */
  void requireRoomForCandidates() {
    Models.ALL.stream()
        .filter(model -> options.named().isEmpty() && objective.includes(model))
        .filter(model -> model.declaration().role() == Declaration.Role.CANDIDATE)
        .flatMap(
            model ->
                shortfall(model).stream()
                    .map(
                        why ->
                            why + " Or give --allow-worse to train without " + model.name() + "."))
        .reduce((simpler, richer) -> richer)
        .ifPresent(
            refusal -> {
              throw new RefusedException(refusal);
            });
  }

  /** Tunes and chooses the models. {@code trainRatio} is trainingData's share of all ratings. */
  Plan plan(Split split, double trainRatio) {
    Model named = options.named().orElse(null);
    Optional<String> refusal = options.named().filter(objective::includes).flatMap(this::shortfall);
    if (refusal.isPresent()) {
      throw new RefusedException(refusal.get());
    }
    if (named != null
        && (!objective.includes(named)
            || Collections.disjoint(named.declaration().searched(), options.openFor(named)))) {
      return planFor(named, List.of());
    }
    Validation part = Validation.fittedPart(split, trainRatio, training.ratings(), options);
    try (TuningRows rows = TuningRows.of(training, part, options.blocks() == null);
        RatingMatrix known = new RatingMatrix(rows.fitted())) {
      Ratings heldOut = rows.heldOut();
      if (heldOut.count() < FEWEST_ROWS || known.count() == 0) {
        return named == null
            ? plan(Models.RATING_BASELINE, Models.LIST_BASELINE, List.of())
            : planFor(named, List.of());
      }
      Trials trials =
          new Trials(
              training.forTuning(known, rows.users()),
              heldOut,
              split == Split.TIME,
              options.effort());
      if (named != null) {
        tune(named.predictsRatings() ? Models.RATING_BASELINE : Models.LIST_BASELINE, trials);
        tune(named, trials);
        return planFor(named, trials.made());
      }
      Model ratings = best(Models.RATING_BASELINE, trials);
      return plan(ratings, best(Models.LIST_BASELINE, trials), trials.made());
    }
  }

  /**
   * Tunes a baseline and the candidates for the same task, and returns the chosen model. If a
   * candidate does not fit in memory, it is left out with a warning and the substitutes compete.
   */
  private Model best(Model baseline, Trials trials) {
    if (!objective.includes(baseline)) {
      return baseline;
    }
    List<Model> candidates = ofRole(baseline, Declaration.Role.CANDIDATE);
    List<Model> tried = new ArrayList<>(candidates.stream().filter(this::hasRoom).toList());
    if (tried.size() < candidates.size()) {
      ofRole(baseline, Declaration.Role.SUBSTITUTE).stream()
          .filter(this::hasRoom)
          .forEach(tried::add);
    }
    Trial ofBaseline = tune(baseline, trials);
    return choose(ofBaseline, tried.stream().map(model -> tune(model, trials)).toList());
  }

  /**
   * Returns the last, and so richest, candidate that beats the baseline and is best or close to it.
   * Returns the baseline if there is none.
   */
  static Model choose(Trial baseline, List<Trial> candidates) {
    double least = candidates.stream().mapToDouble(Trial::loss).min().orElse(0);
    return candidates.stream()
        .filter(trial -> trial.loss() < baseline.loss())
        .filter(trial -> trial.loss() <= least + RICHER_MODEL_TOLERANCE * Math.abs(least))
        .reduce(baseline, (simpler, richer) -> richer)
        .config()
        .model();
  }

  private static List<Model> ofRole(Model baseline, Declaration.Role role) {
    return Models.ALL.stream()
        .filter(model -> model.declaration().role() == role)
        .filter(model -> model.predictsRatings() == baseline.predictsRatings())
        .toList();
  }

  private boolean hasRoom(Model model) {
    Optional<String> shortfall = shortfall(model);
    shortfall.ifPresent(why -> warnings.add(model.name() + " was left out. " + why));
    return shortfall.isEmpty();
  }

  private Optional<String> shortfall(Model model) {
    return model.hasFactors()
        ? memoryShortfall.apply(model.footprint(options.start(model, training.ratings().count())))
        : Optional.empty();
  }

  private Trial tune(Model model, Trials trials) {
    if (model.hasFactors()) {
      progress.step("Tuning " + model.name() + " on a part of trainingData");
    }
    Trial best = model.tune(config(model), options.openFor(model), trials);
    configs.put(model, best.config());
    return best;
  }

  /**
   * Returns the plan for a named model. A rating model also makes the lists, by predicted rating,
   * unless it ignores the user as {@code mean} does. A baseline takes the remaining task.
   */
  private Plan planFor(Model named, List<Trial> trials) {
    if (named instanceof RatingModel rating) {
      return plan(named, rating.learnsFromTheUser() ? named : Models.LIST_BASELINE, trials);
    }
    return plan(Models.RATING_BASELINE, named, trials);
  }

  private Plan plan(Model ratings, Model lists, List<Trial> trials) {
    return new Plan(
        Optional.of(config(ratings)).filter(chosen -> objective != Objective.LISTS),
        config(lists),
        configs.values().stream().filter(config -> objective.includes(config.model())).toList(),
        trials,
        List.copyOf(warnings));
  }

  private ModelConfig config(Model model) {
    return configs.computeIfAbsent(
        model, first -> options.start(first, training.ratings().count()));
  }
}
