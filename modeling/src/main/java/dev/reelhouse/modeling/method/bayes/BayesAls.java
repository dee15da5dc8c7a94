package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.blocks.BlockIteration;
import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.matrix.Standardisation;
import dev.reelhouse.modeling.method.als.Als;
import dev.reelhouse.modeling.method.cold.ColdStart;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * Bayesian probabilistic matrix factorisation (Salakhutdinov and Mnih) with biases, fitted by Gibbs
 * sampling. A user with few ratings has uncertain factors, and ALS settles on one estimate. This
 * makes the sweeps of {@link Als}, but draws each user's and movie's row from its Gaussian
 * conditional, and averages over the chain. It learns its priors, and so has no λ to tune.
 *
 * <ul>
 *   <li>The prior mean of a row is a learned linear function of its {@link Features}.
 *   <li>Each user has their own noise precision, so an erratic user counts less ({@link UserStep}).
 *   <li>The burn-in is the first fifth of the sweeps, but at least 8 sweeps, or half of the chain
 *       if that is fewer. The rest are averaged in four windows, and {@link Posterior} reduces the
 *       mean to the given rank.
 *   <li>{@link RecentBias} then moves each user's bias toward their latest ratings.
 * </ul>
 */
public final class BayesAls {
  /**
   * The share of the sweeps that is discarded as burn-in. Tuned on validation rows; halving or
   * doubling it moves RMSE by +0.0007 or +0.0005.
   */
  private static final double BURN_IN = 0.2;

  /**
   * The minimum burn-in, about the sweeps that a chain needs to forget its start. A short chain
   * discards at most half of its sweeps.
   */
  private static final int FIRST_SWEEPS = 8;

  /**
   * The correlation between a row's successive draws, around its conditional mean. A negative value
   * is Adler's over-relaxation: the posterior is the same, and the chain needs about half the
   * sweeps to cover it. Tuned on validation rows; RMSE is level from −0.5 to −0.8.
   */
  static final float CORRELATION = -0.65f;

  /**
   * The number of windows of the chain that {@link Posterior} averages separately. Tuned on
   * validation rows; halving or doubling it moves RMSE by less than 0.0001.
   */
  private static final int WINDOWS = 4;

  /**
   * The standard deviation of the random initial rows. Tuned on validation rows; halving or
   * doubling it moves RMSE by +0.0022 or −0.0020.
   */
  private static final double FIRST_DEVIATION = 0.1;

  /**
   * The initial noise precision of each user. Tuned on validation rows; halving or doubling it
   * moves RMSE by 0 or −0.0002.
   */
  private static final float FIRST_PRECISION = 1.5f;

  private final TrainingSet data;
  private final RatingMatrix ratings;
  private final Settings settings;
  private final Standardisation standard;
  private final ColdStart cold;
  private final SeededRandom noise;
  private final Draws draws;

  public BayesAls(TrainingSet data, Settings settings) {
    this.ratings = data.ratings();
    footprint(settings.rank()).require(ratings.size());
    this.data = data;
    this.settings = settings;
    this.standard = Standardisation.of(ratings);
    this.cold = new ColdStart(data);
    this.noise = new SeededRandom(settings.seed());
    this.draws = new Draws(noise.of(0).generator());
  }

  /**
   * Returns the memory needed for the windows and their product, a sweep's copies and the features.
   */
  static Footprint footprint(int rank) {
    long floats = 16L * Matrix.padded(rank + 1) + 2L * Features.width(rank);
    return new Footprint(rank, floats, floats, 2L * rank + 2).plus(ColdStart.FOOTPRINT);
  }

  /**
   * Runs the chain; call it only once. After each window but the last, the observer receives a
   * supplier of the model so far and the number of the sweep.
   */
  public DistributedScorer fit(ObjIntConsumer<Supplier<DistributedScorer>> observer) {
    int width = settings.rank() + 1;
    SeededRandom ofUsers = noise.of(2).of(0);
    Blocks<Matrix> users =
        ratings.blocks().map(block -> ofUsers.normal(block.userIds(), width, FIRST_DEVIATION));
    Matrix movies = noise.of(3).of(0).normal(ratings.movieIds().toArray(), width, FIRST_DEVIATION);
    int sweeps = settings.iterations();
    int burnIn = Math.max((int) (BURN_IN * sweeps), Math.min(FIRST_SWEEPS, sweeps / 2));
    Windows none = new Windows((sweeps - burnIn + WINDOWS - 1) / WINDOWS);
    try (Features features = Features.of(data, settings.rank(), noise.of(1));
        Chain chain = new Chain(features, users, movies, none)) {
      for (int sweep = 1; sweep <= sweeps; sweep++) {
        chain.drawMovies(sweep, sweep > burnIn);
        chain.drawUsers(sweep, sweep > burnIn);
        data.progress().done(sweep / (sweeps + 1.0));
        if (sweep > burnIn && chain.movieMeans.isFull() && sweep < sweeps) {
          observer.accept(chain::toScorer, sweep);
        }
      }
      return chain.toScorer();
    }
  }

  /** The sampler's current users and movies. Each row is a vector followed by a bias. */
  private final class Chain implements AutoCloseable {

    private final Features features;
    private final BlockIteration<UserSample> users;
    private UserSample.Summary summary;
    private Matrix movies;
    private Windows movieMeans;

    Chain(Features features, Blocks<Matrix> firstUsers, Matrix firstMovies, Windows none) {
      Standardisation scale = standard;
      this.features = features;
      this.users =
          new BlockIteration<>(
              firstUsers.map(
                  features.users(),
                  (rows, own) -> UserSample.of(rows, firstPrecisions(rows), none, own, scale)),
              data.scratch());
      this.summary = sum(users.current().collect(UserSample::summary));
      this.movies = firstMovies;
      this.movieMeans = none;
    }

    void drawMovies(int sweep, boolean kept) {
      LearnedPrior.Draw prior =
          features.moviePrior().draw(LearnedPrior.Sums.of(features.movies(), movies), draws);
      MovieStep.Result result =
          new MovieStep(
                  prior.precision(),
                  features.movies().times(prior.pulls()),
                  movies,
                  noise.of(3).of(sweep))
              .run(ratings, users.current());
      movies = result.draws();
      movieMeans = kept ? movieMeans.plus(result.means()) : movieMeans;
    }

    void drawUsers(int sweep, boolean kept) {
      UserStep step =
          new UserStep(
              standard.fixed(movies).withOnes(),
              features.userPrior().draw(summary.sums(), draws),
              summary.precisions() / ratings.userCount(),
              standard,
              noise.of(2).of(sweep),
              kept);
      Blocks<UserSample> next =
          ratings
              .blocks()
              .beside(features.users())
              .map(
                  users.current(), (block, last) -> step.next(block.first(), block.second(), last));
      summary = sum(users.advance(next, UserSample::summary));
    }

    DistributedScorer toScorer() {
      DistributedScorer mean =
          Posterior.toScorer(ratings, users.current().map(UserSample::means), movieMeans);
      return RecentBias.adjust(cold.extend(mean), ratings.ratings());
    }

    @Override
    public void close() {
      users.close();
    }

    private static float[] firstPrecisions(Matrix rows) {
      float[] precisions = new float[rows.rows()];
      Arrays.fill(precisions, FIRST_PRECISION);
      return precisions;
    }

    private static UserSample.Summary sum(List<UserSample.Summary> blocks) {
      return blocks.stream().reduce(UserSample.Summary::plus).orElseThrow();
    }
  }
}
