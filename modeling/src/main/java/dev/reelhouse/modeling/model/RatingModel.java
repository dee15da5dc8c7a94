package dev.reelhouse.modeling.model;

import dev.reelhouse.modeling.matrix.DistributedScorer;
import java.util.Set;

/** A model that predicts ratings. It can make lists too, by predicted rating. */
public non-sealed interface RatingModel extends Model {
  DistributedScorer fit(TrainingSet data, ModelConfig config);

  /** False if it predicts the same whatever a user has rated, so that fold-in adds nothing. */
  default boolean learnsFromTheUser() {
    return true;
  }

  /** Scores the starting configuration, with no hyperparameter search. */
  @Override
  default Trial tune(ModelConfig start, Set<Setting> open, Trials trials) {
    return trials.measure(start, fit(trials.data(), start));
  }
}
