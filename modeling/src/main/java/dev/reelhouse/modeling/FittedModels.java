package dev.reelhouse.modeling;

import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.FoldIn;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.Scorer;
import java.util.Optional;

/** A model of ratings and one of lists. There is none of ratings where there are only events. */
record FittedModels(Optional<Scorer> scorer, Ranker ranker) {
  /** Fits a plan's two models. They may have different rows, as where there are events. */
  static FittedModels of(Plan plan, TrainingSet forRatings, TrainingSet forLists) {
    Ids catalogue = forLists.movieTraits().extend(forLists.ratings().movieIds());
    Optional<Scorer> scorer =
        plan.ratings()
            .map(recipe -> ((RatingModel) recipe.model()).fit(forRatings, recipe).over(catalogue));
    return new FittedModels(
        scorer,
        plan.lists().model() instanceof ListModel lists
            ? lists.fit(forLists, plan.lists()).over(catalogue)
            : new FoldIn(scorer.orElseThrow()).ranker());
  }
}
