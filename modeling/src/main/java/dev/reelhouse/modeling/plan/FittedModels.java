package dev.reelhouse.modeling.plan;

import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.FoldIn;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.algebra.Moments;
import dev.reelhouse.warehouse.Progress;
import java.util.Optional;

/** A fitted rating model and list model. The rating model is absent when there are only events. */
public record FittedModels(Optional<DistributedScorer> scorer, Ranker ranker)
    implements AutoCloseable {

  /** Returns a ranker that orders movies by predicted rating. */
  public static Ranker rankerOf(DistributedScorer scorer) {
    Moments users = scorer.userMoments();
    return new FoldIn(scorer.shared(), users.mean(), users.covariance()).ranker();
  }

  /** Fits the two models of a plan, to rows that differ between them if there are events. */
  public static FittedModels refit(Plan plan, TrainingSet forRatings, TrainingSet forLists) {
    Ids catalogue = forLists.movieTraits().extend(forLists.ratings().movieIds());
    Optional<DistributedScorer> refitted =
        plan.ratings()
            .map(
                config -> {
                  announce(config, forRatings.progress());
                  return ((RatingModel) config.model())
                      .fit(forRatings, config)
                      .storedIn(forRatings.scratch())
                      .over(catalogue);
                });
    if (plan.lists().model() instanceof ListModel lists) {
      announce(plan.lists(), forLists.progress());
      return new FittedModels(refitted, lists.fit(forLists, plan.lists()).over(catalogue));
    }
    return new FittedModels(refitted, rankerOf(refitted.orElseThrow()));
  }

  @Override
  public void close() {
    scorer.ifPresent(DistributedScorer::close);
  }

  private static void announce(ModelConfig config, Progress progress) {
    progress.step("Refitting " + config.model().name());
  }
}
