package dev.reelhouse.modeling.compare;

import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.plan.FittedModels;
import dev.reelhouse.modeling.scoring.Recommender;
import java.util.Optional;

/** One side of a comparison. The rating model is absent if it is not needed or there is none. */
record ComparedModels(Optional<DistributedScorer> scorer, Recommender recommender)
    implements AutoCloseable {
  /** Closing the result closes the given models. */
  static ComparedModels of(FittedModels models) {
    return new ComparedModels(models.scorer(), new Recommender(models.ranker()));
  }

  @Override
  public void close() {
    scorer.ifPresent(DistributedScorer::close);
  }
}
