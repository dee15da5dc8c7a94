package dev.reelhouse.modeling.method.baseline;

import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.model.Declaration;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Ids;

/** The {@code mean} model: predicts the mean of all ratings for every user and movie. */
public final class MeanModel implements RatingModel {
  @Override
  public Declaration declaration() {
    return new Declaration("mean", Declaration.Role.BASELINE);
  }

  @Override
  public boolean learnsFromTheUser() {
    return false;
  }

  @Override
  public DistributedScorer fit(TrainingSet data, ModelConfig config) {
    return fit(data.ratings());
  }

  public static DistributedScorer fit(RatingMatrix ratings) {
    return DistributedScorer.of(
        ratings.mean(),
        ratings.scale(),
        ratings.blocks().map(block -> Factors.zeros(Ids.of(block.userIds()), 0)),
        Factors.zeros(ratings.movieIds(), 0));
  }
}
