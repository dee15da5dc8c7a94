package dev.reelhouse.modeling.method.baseline;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.model.Declaration;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.model.Recipe;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Scorer;

/** The global mean, for every pair. */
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
  public Scorer fit(TrainingSet data, Recipe recipe) {
    return fit(data.ratings());
  }

  public static Scorer fit(RatingMatrix ratings) {
    return new Scorer(
        ratings.mean(),
        ratings.scale(),
        Factors.zeros(ratings.userIds(), 0),
        Factors.zeros(ratings.movieIds(), 0));
  }
}
