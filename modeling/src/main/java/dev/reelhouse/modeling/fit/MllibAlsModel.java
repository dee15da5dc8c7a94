package dev.reelhouse.modeling.fit;

import dev.reelhouse.modeling.Declaration;
import dev.reelhouse.modeling.RatingModel;
import dev.reelhouse.modeling.Recipe;
import dev.reelhouse.modeling.Setting;
import dev.reelhouse.modeling.TrainingSet;
import dev.reelhouse.modeling.scoring.Scorer;

/** Spark's own ALS, for users who want to compare with what they run today. */
public final class MllibAlsModel implements RatingModel {
  /** MLlib's default. */
  private static final int RANK = 10;

  /** MLlib's default. */
  private static final int SWEEPS = 10;

  /**
   * MLlib's default is 0.1. Our choice; halving or doubling it moves RMSE by +0.0296 or +0.0019.
   */
  private static final double LAMBDA = 0.15;

  @Override
  public Declaration declaration() {
    return new Declaration(
        "mllib-als",
        Declaration.Role.ON_REQUEST,
        Setting.RANK,
        Setting.ITERATIONS,
        Setting.LAMBDA,
        Setting.RAW_RATINGS);
  }

  @Override
  public Recipe defaults(long ratingCount, long seed) {
    return new Recipe(this, new Settings(RANK, SWEEPS, LAMBDA, seed));
  }

  @Override
  public Scorer fit(TrainingSet data, Recipe recipe) {
    MllibAls als = new MllibAls(recipe.settings(), data.scratch());
    return data.rawRatings()
        ? als.fitRaw(data.ratings())
        : als.fitResiduals(data.ratings(), BiasModel.fit(data.ratings()));
  }
}
