package dev.reelhouse.modeling.model;

import dev.reelhouse.modeling.scoring.Ranker;
import java.util.Set;

/** A model that only makes lists. */
public non-sealed interface ListModel extends Model {
  Ranker fit(TrainingSet data, Recipe recipe);

  /** May go on from a fit of the same recipe to fewer of the ratings. */
  default Ranker refit(TrainingSet data, Recipe recipe, Ranker earlier) {
    return fit(data, recipe);
  }

  /** Measures the start, and searches nothing. */
  @Override
  default Trial tune(Recipe start, Set<Setting> open, Trials trials) {
    return trials.measure(start, fit(trials.data(), start));
  }
}
