package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.matrix.MatrixBlock;
import dev.reelhouse.modeling.matrix.MatrixLine;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.matrix.Standardisation;
import dev.reelhouse.modeling.matrix.StandardisedAxis;
import dev.reelhouse.modeling.scoring.algebra.GaussianBatch;
import dev.reelhouse.modeling.scoring.algebra.GramSum;
import dev.reelhouse.modeling.scoring.algebra.Kernel;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import java.io.Serializable;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * The Gibbs step that draws each user of a block from their Gaussian conditional, and then draws
 * their noise precision.
 *
 * @param movies the movies' draws, with a column of ones appended
 * @param common the mean precision of all users
 * @param kept whether the chain is past its burn-in
 */
record UserStep(
    StandardisedAxis movies,
    LearnedPrior.Draw prior,
    double common,
    Standardisation standard,
    SeededRandom noise,
    boolean kept)
    implements Serializable {

  /**
   * ν: a user's noise level is estimated as if they had this many extra ratings at the common
   * level. Tuned on validation rows; halving or doubling it moves RMSE by +0.0006 or −0.0001.
   */
  private static final double NU = 10;

  /**
   * Keeps precisions finite where the ratings can be fitted exactly. A guard for float arithmetic,
   * not a tuned value.
   */
  private static final double LEAST_NOISE = 0.01;

  UserSample next(MatrixBlock block, Matrix features, UserSample last) {
    int width = movies.design().columns();
    // Each row holds the prior's precision times its mean, until the solver overwrites it with the
    // conditional mean.
    Matrix means = features.times(prior.pulls());
    Matrix draws = last.draws();
    float[] precisions = new float[block.size()];
    GaussianBatch batch = new GaussianBatch(prior.precision(), BayesAls.CORRELATION);
    GramSum gram = new GramSum(width);
    float[][] targets = new float[GaussianBatch.SIZE][];
    RandomGenerator[] randoms = new RandomGenerator[GaussianBatch.SIZE];
    for (int first = 0; first < block.size(); first += GaussianBatch.SIZE) {
      int lanes = Math.min(GaussianBatch.SIZE, block.size() - first);
      for (int lane = 0; lane < lanes; lane++) {
        MatrixLine user = block.byUser().get(first + lane);
        float[] pull = means.row(user.index());
        targets[lane] = addRatings(user, last.precisions()[user.index()], gram, pull);
        randoms[lane] = noise.of(block.userIds()[user.index()]).generator();
        batch.set(lane, gram, pull, randoms[lane]);
      }
      batch.solve(lanes, first, means, draws);
      for (int lane = 0; lane < lanes; lane++) {
        MatrixLine user = block.byUser().get(first + lane);
        precisions[user.index()] =
            precision(user, targets[lane], draws.row(user.index()), randoms[lane]);
      }
    }
    Windows windows = kept ? last.means().plus(means) : last.means();
    return UserSample.of(draws, precisions, windows, features, standard);
  }

  /** Sets {@code gram} to Σ τ z zᵀ, adds Σ τ y z to {@code pull}, and returns the targets y. */
  private float[] addRatings(MatrixLine user, float precision, GramSum gram, float[] pull) {
    float[] targets = movies.targets(user);
    float[] weights = new float[user.size()];
    Arrays.fill(weights, precision);
    gram.clear();
    gram.add(movies.design(), user.others(), 0, user.size(), weights);
    float[] own = movies.design().combine(user.others(), targets);
    for (int d = 0; d < pull.length; d++) {
      pull[d] += precision * own[d];
    }
    return targets;
  }

  private float precision(MatrixLine user, float[] targets, float[] draw, RandomGenerator random) {
    float[] errors = new float[targets.length];
    Kernel.ACTIVE.project(movies.design(), user.others(), 0, user.size(), draw, errors);
    for (int j = 0; j < errors.length; j++) {
      errors[j] -= targets[j];
    }
    double squares = NU / common + Products.dot(errors, errors) + LEAST_NOISE * user.size();
    return (float) new Draws(random).gamma((NU + user.size()) / 2, squares / 2);
  }
}
