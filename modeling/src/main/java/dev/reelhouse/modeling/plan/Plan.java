package dev.reelhouse.modeling.plan;

import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.Trial;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What is to be evaluated and published, decided from the training ratings alone.
 *
 * @param ratings the model that predicts ratings; empty where there are only events
 * @param lists the model that makes user_recs and movie_recs
 * @param evaluated those two, the baselines, and the best of each other model that was tried
 * @param warnings one for each model that was left out for lack of memory
 */
public record Plan(
    Optional<ModelConfig> ratings,
    ModelConfig lists,
    List<ModelConfig> evaluated,
    List<Trial> trials,
    List<String> warnings) {
  /** Returns a plan with only the two models to fit, and nothing to evaluate. */
  public static Plan of(Optional<ModelConfig> ratings, ModelConfig lists) {
    return new Plan(ratings, lists, List.of(), List.of(), List.of());
  }

  /** Whether a trial's settings are published. */
  public boolean chose(Trial trial) {
    ModelConfig tried = trial.config();
    ModelConfig chosen = tried.model().predictsRatings() ? ratings.orElse(lists) : lists;
    return tried.model().equals(chosen.model()) && tried.describe().equals(chosen.describe());
  }

  /**
   * Merges this plan for ratings with a plan for lists. The other plan's list model is used, unless
   * this plan makes its lists with a rating model.
   */
  public Plan with(Plan ofLists) {
    return new Plan(
        ratings,
        lists.model().predictsRatings() ? lists : ofLists.lists,
        Stream.concat(evaluated.stream(), ofLists.evaluated.stream()).toList(),
        Stream.concat(trials.stream(), ofLists.trials.stream()).toList(),
        Stream.concat(warnings.stream(), ofLists.warnings.stream()).toList());
  }
}
