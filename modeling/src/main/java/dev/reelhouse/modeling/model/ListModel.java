package dev.reelhouse.modeling.model;

import dev.reelhouse.modeling.scoring.Ranker;
import java.util.Set;

/** A model that only makes lists. */
public non-sealed interface ListModel extends Model {
  Ranker fit(TrainingSet data, ModelConfig config);

  /** Scores the starting configuration, with no hyperparameter search. */
  @Override
  default Trial tune(ModelConfig start, Set<Setting> open, Trials trials) {
    return trials.measure(start, fit(trials.data(), start));
  }
}
