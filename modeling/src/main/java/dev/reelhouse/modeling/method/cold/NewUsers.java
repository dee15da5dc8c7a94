package dev.reelhouse.modeling.method.cold;

import dev.reelhouse.modeling.algebra.Cholesky;
import dev.reelhouse.modeling.algebra.Kernel;
import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.matrix.MatrixLine;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Timeline;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Scorer;
import java.util.Arrays;
import java.util.List;

/**
 * Gives a user with no ratings the row that best predicts the ratings of those who came late. That
 * is not their mean row: users rate the movies that suit them.
 */
final class NewUsers {
  /** Holds the row near the mean one, as a share of all the weight. Our choice. */
  private static final double LAMBDA = 1e-3;

  private final TrainingSet data;
  private final List<String> traits;
  private final TraitRegression regression;

  /** By movie: its share of the weight of all ratings, and their weighted mean. */
  private final float[] shares;

  private final float[] means;

  NewUsers(TrainingSet data) {
    RatingMatrix ratings = data.ratings();
    Timeline timeline = ratings.timeline();
    int[] counts = ratings.users().counts();
    double[] weights = new double[counts.length];
    Arrays.setAll(
        weights,
        user ->
            timeline.isOrdered()
                ? Math.sqrt(counts[user])
                    * ColdStart.chanceOfBeingNew(timeline, timeline.userFirsts()[user])
                : 1);
    this.data = data;
    this.traits = data.userTraits().commonest(ratings.userIds(), ColdStart.TRAITS);
    this.regression =
        new TraitRegression(data.userTraits().indicators(ratings.userIds(), traits), weights);
    double total = Arrays.stream(weights).sum();
    double[] ofARating = new double[counts.length];
    Arrays.setAll(ofARating, user -> weights[user] / counts[user] / total);
    Matrix sums = ratings.movies().solve(2, line -> shareAndMean(line, ofARating));
    this.shares = sums.column(0);
    this.means = sums.column(1);
  }

  /** The row of a user of whom nothing is known. */
  float[] anonymous(Scorer fitted) {
    float[] row = regression.mean(fitted.users().rows());
    Matrix design = fitted.movies().vectors().withConstant(1);
    int[] movies = Matrix.range(design.rows());
    float[] errors = design.project(movies, row);
    for (int movie : movies) {
      double predicted = fitted.mean() + fitted.movies().biases()[movie] + errors[movie];
      errors[movie] = (float) (shares[movie] * (means[movie] - predicted));
    }
    Matrix gram = Kernel.ACTIVE.gram(design, movies, shares);
    for (int d = 0; d < gram.rows(); d++) {
      gram.add(d, d, LAMBDA * Math.pow(d < gram.rows() - 1 ? fitted.scale().spread() : 1, 2));
    }
    float[] shift = new Cholesky(gram).solve(design.combine(movies, errors));
    for (int d = 0; d < row.length; d++) {
      row[d] += shift[d];
    }
    return row;
  }

  /** With a row for every user who has traits. The anonymous user must be at zero. */
  Factors extend(Factors known) {
    Ids all = data.userTraits().extend(known.ids());
    long[] ids = all.stream().filter(id -> !known.ids().contains(id)).toArray();
    if (ids.length == 0) {
      return known;
    }
    Matrix rows = known.rows();
    Matrix extended = rows.select(known.ids().indexesOf(all.toArray()));
    extended.setRows(
        all.indexesOf(ids),
        regression.deviations(rows, data.userTraits().indicators(Ids.of(ids), traits)));
    return Factors.ofRows(all, extended);
  }

  private static float[] shareAndMean(MatrixLine movie, double[] weights) {
    double share = 0;
    double sum = 0;
    for (int j = 0; j < movie.size(); j++) {
      share += weights[movie.others()[j]];
      sum += weights[movie.others()[j]] * movie.ratings()[j];
    }
    return new float[] {(float) share, (float) (sum / share)};
  }
}
