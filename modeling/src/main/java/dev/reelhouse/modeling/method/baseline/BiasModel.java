package dev.reelhouse.modeling.method.baseline;

import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.matrix.MatrixAxis;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.model.Declaration;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.model.Recipe;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Scorer;

/** The mean and damped biases, each side fitted in turn to what the other leaves. */
public final class BiasModel implements RatingModel {
  /**
   * A bias is averaged as if there were so many more ratings that show none. Our choice; halving or
   * doubling it moves RMSE by −0.0010 or +0.0055.
   */
  private static final double DAMPING = 5;

  /** Our choice; halving or doubling it moves RMSE by +0.0005 or −0.0006. */
  private static final int SWEEPS = 4;

  @Override
  public Declaration declaration() {
    return new Declaration("bias", Declaration.Role.BASELINE);
  }

  @Override
  public Scorer fit(TrainingSet data, Recipe recipe) {
    return fit(data.ratings());
  }

  public static Scorer fit(RatingMatrix ratings) {
    Matrix users = new Matrix(ratings.users().size(), 1);
    Matrix movies = new Matrix(ratings.movies().size(), 1);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      movies = biases(ratings.movies(), ratings.mean(), users.column(0));
      users = biases(ratings.users(), ratings.mean(), movies.column(0));
    }
    return new Scorer(
        ratings.mean(),
        ratings.scale(),
        Factors.ofRows(ratings.userIds(), users),
        Factors.ofRows(ratings.movieIds(), movies));
  }

  private static Matrix biases(MatrixAxis side, double mean, float[] otherBiases) {
    return side.solve(
        1,
        line -> {
          double sum = 0;
          for (int j = 0; j < line.size(); j++) {
            sum += line.ratings()[j] - mean - otherBiases[line.others()[j]];
          }
          return new float[] {(float) (sum / (line.size() + DAMPING))};
        });
  }
}
