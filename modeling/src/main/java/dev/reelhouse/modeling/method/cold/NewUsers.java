package dev.reelhouse.modeling.method.cold;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.MatrixBlock;
import dev.reelhouse.modeling.matrix.MatrixLine;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Timeline;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.modeling.scoring.algebra.Cholesky;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Estimates the row of a user with no ratings: the row that best predicts the ratings of users who
 * arrived late, moved by a ridge regression on the user's traits. That is not the late users' mean
 * row, because users choose to rate the movies that suit them.
 *
 * @param anonymous the row of a user of whom nothing is known
 */
@SuppressWarnings("ArrayRecordComponent")
record NewUsers(List<String> traits, TraitRegression regression, float[] anonymous)
    implements Serializable {

  /**
   * The ridge penalty that keeps the row near the mean row, as a share of the total weight. Tuned
   * on validation rows.
   */
  private static final double LAMBDA = 1e-3;

  static NewUsers of(TrainingSet data, DistributedScorer fitted) {
    RatingMatrix ratings = data.ratings();
    Timeline timeline = ratings.timeline();
    List<String> traits = data.userTraits().commonest(ratings, ColdStart.TRAITS);
    Blocks<float[]> weights = ratings.blocks().map(block -> weights(block, timeline));
    TraitRegression regression =
        fitted
            .users()
            .beside(data.userTraits().blocks())
            .collect(
                weights,
                (users, own) ->
                    TraitRegression.of(
                        users.second().indicators(users.first().ids(), traits),
                        own,
                        users.first().rows()))
            .stream()
            .reduce(TraitRegression::plus)
            .orElseThrow();
    Matrix sums =
        ratings.sumByMovie(ratings.blocks().map(weights, NewUsers::ofARating), 2, NewUsers::add);
    return new NewUsers(traits, regression, bestRow(regression.mean(), fitted.shared(), sums));
  }

  /** Returns the factors with a row added for every unrated user of the block who has traits. */
  Factors extend(Factors known, Traits users) {
    long[] ids = users.byId().keySet().stream().mapToLong(id -> id).toArray();
    Ids unknown = Ids.of(Arrays.stream(ids).filter(id -> !known.ids().contains(id)).toArray());
    if (unknown.size() == 0) {
      return known;
    }
    Ids all = known.ids().with(ids);
    Matrix extended = known.over(all).rows();
    extended.setRows(
        all.indexesOf(unknown.toArray()),
        regression.predict(users.indicators(unknown, traits), anonymous));
    return Factors.ofRows(all, extended);
  }

  /**
   * Moves {@code row} in place to best predict the weighted ratings, and returns it. For each
   * movie, {@code sums} holds the sum of its ratings' weights and the sum of its weighted ratings.
   */
  private static float[] bestRow(float[] row, Scorer fitted, Matrix sums) {
    Matrix design = fitted.movies().vectors().withConstant(1);
    int[] movies = Matrix.range(design.rows());
    Matrix shares = sums.times(1.0 / sums.mean()[0] / sums.rows());
    float[] errors = design.project(movies, row);
    for (int movie : movies) {
      double predicted = fitted.mean() + fitted.movies().biases()[movie] + errors[movie];
      errors[movie] = (float) (shares.get(movie, 1) - shares.get(movie, 0) * predicted);
    }
    Matrix gram = Products.transposeTimes(design, design, movies, shares.column(0));
    for (int d = 0; d < gram.rows(); d++) {
      gram.add(d, d, LAMBDA * Math.pow(d < gram.rows() - 1 ? fitted.scale().spread() : 1, 2));
    }
    float[] shift = new Cholesky(gram).solve(design.combine(movies, errors));
    for (int d = 0; d < row.length; d++) {
      row[d] += shift[d];
    }
    return row;
  }

  private static float[] weights(MatrixBlock block, Timeline timeline) {
    float[] weights = new float[block.size()];
    for (MatrixLine user : block.byUser()) {
      double late = ColdStart.chanceOfBeingNew(timeline, block.firsts()[user.index()]);
      weights[user.index()] = timeline.isOrdered() ? (float) (Math.sqrt(user.size()) * late) : 1;
    }
    return weights;
  }

  private static float[] ofARating(MatrixBlock block, float[] weights) {
    float[] each = weights.clone();
    block.byUser().forEach(user -> each[user.index()] /= user.size());
    return each;
  }

  private static void add(float[] weights, MatrixLine movie, float[] sums) {
    double share = 0;
    double sum = 0;
    for (int j = 0; j < movie.size(); j++) {
      share += weights[movie.others()[j]];
      sum += weights[movie.others()[j]] * movie.ratings()[j];
    }
    sums[0] += (float) share;
    sums[1] += (float) sum;
  }
}
