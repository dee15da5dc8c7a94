package dev.reelhouse.modeling;

import dev.reelhouse.modeling.algebra.Moments;
import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.model.Recipe;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.FoldIn;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.warehouse.Progress;
import java.util.Optional;

/** A model of ratings and one of lists. There is none of ratings where there are only events. */
record FittedModels(Optional<DistributedScorer> scorer, Ranker ranker) implements AutoCloseable {

  /** Lists by predicted rating. */
  static Ranker rankerOf(DistributedScorer scorer) {
    Moments users = scorer.userMoments();
    return new FoldIn(scorer.shared(), users.mean(), users.covariance()).ranker();
  }

  /** Fits the two models of a plan, to rows that differ between them if there are events. */
  static FittedModels refit(Plan plan, TrainingSet forRatings, TrainingSet forLists) {
    Ids catalogue = forLists.movieTraits().extend(forLists.ratings().movieIds());
    Optional<DistributedScorer> refitted =
        plan.ratings()
            .map(
                recipe -> {
                  announce(recipe, forRatings.progress());
                  return ((RatingModel) recipe.model())
                      .fit(forRatings, recipe)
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

  private static void announce(Recipe recipe, Progress progress) {
    progress.step("Refitting " + recipe.model().name());
  }
}
