package dev.reelhouse.modeling;

import dev.reelhouse.modeling.model.Recipe;
import dev.reelhouse.modeling.model.Trial;
import java.util.List;

/**
 * What is to be evaluated and published, decided from the training ratings alone.
 *
 * @param ratings the model that predicts ratings
 * @param lists the model that makes user_recs and movie_recs
 * @param evaluated those two, the baselines, and the best of each other model that was tried
 */
record Plan(Recipe ratings, Recipe lists, List<Recipe> evaluated, List<Trial> trials) {
  /** Whether a trial's settings are published. */
  boolean chose(Trial trial) {
    Recipe tried = trial.recipe();
    Recipe chosen = tried.model().predictsRatings() ? ratings : lists;
    return tried.model().equals(chosen.model()) && tried.describe().equals(chosen.describe());
  }
}
