package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.matrix.MatrixAxis;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.matrix.StandardisedAxis;
import dev.reelhouse.modeling.method.als.Als;
import dev.reelhouse.modeling.method.cold.ColdStart;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Scorer;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * The sweeps of {@link Als} as a Gibbs sampler: Bayesian probabilistic matrix factorisation
 * (Salakhutdinov and Mnih) with biases, priors that are learned from {@link Features}, and a noise
 * level for each user. It has no λ to tune.
 */
public final class BayesAls {
  /**
   * The share of the sweeps that is dropped. Our choice; halving or doubling it moves RMSE by
   * +0.0007 or +0.0005.
   */
  private static final double BURN_IN = 0.2;

  /**
   * How many parts of the chain {@link Posterior} averages apart. Our choice; halving or doubling
   * it moves RMSE by less than 0.0001.
   */
  private static final int WINDOWS = 4;

  /** Of the random start. Our choice; halving or doubling it moves RMSE by +0.0022 or −0.0020. */
  private static final double FIRST_DEVIATION = 0.1;

  /**
   * Where each user's precision starts. Our choice; halving or doubling it moves RMSE by 0 or
   * −0.0002.
   */
  private static final float FIRST_PRECISION = 1.5f;

  /**
   * ν: a user's noise level counts as if so many more ratings had the common one. Our choice;
   * halving or doubling it moves RMSE by +0.0006 or −0.0001.
   */
  private static final double NU = 10;

  /**
   * Keeps precisions finite where the ratings can be fitted exactly. A guard for float arithmetic,
   * not a tuned value.
   */
  private static final double LEAST_NOISE = 0.01;

  private final RatingMatrix ratings;
  private final Settings settings;
  private final TrainingSet data;
  private final ColdStart cold;
  private final SeededRandom noise;
  private final Draws draws;
  private final float[] precisions;

  /** One side's part of the chain. A row is a vector followed by a bias. */
  private final class Chain {
    private final MatrixAxis side;
    private final LearnedPrior prior;
    private final SeededRandom stream;
    private Matrix sample;
    private Matrix mean;

    Chain(MatrixAxis side, LearnedPrior prior, SeededRandom stream) {
      this.side = side;
      this.prior = prior;
      this.stream = stream;
      this.sample = stream.of(0).normal(side.ids(), settings.rank() + 1, FIRST_DEVIATION);
      this.mean = sample;
    }

    /** Returns each line's sum of squared errors. */
    float[] step(int sweep, Chain other, boolean byUser) {
      int width = sample.columns();
      LearnedPrior.Draw draw = prior.draw(sample, draws);
      StandardisedAxis fixed = StandardisedAxis.of(ratings, other.sample).whitenedBy(draw.c());
      Matrix solved =
          side.solve(
              2 * width + 1,
              new GibbsStep(fixed, draw.means(), precisions, byUser, stream.of(sweep)));
      Matrix colouring = draw.c().transpose();
      mean = solved.slice(0, width).times(colouring);
      sample = solved.slice(width, 2 * width).times(colouring);
      return solved.column(2 * width);
    }
  }

  public BayesAls(TrainingSet data, Settings settings) {
    this.ratings = data.ratings();
    footprint(settings.rank()).require(ratings.size());
    this.settings = settings;
    this.data = data;
    this.cold = new ColdStart(data);
    this.noise = new SeededRandom(settings.seed());
    this.draws = new Draws(noise.of(0));
    this.precisions = new float[ratings.users().size()];
    Arrays.fill(precisions, FIRST_PRECISION);
  }

  /** The windows and their product, the sweep's copies, and the features. */
  static Footprint footprint(int rank) {
    long floats = 30L * Matrix.padded(rank + 1) + 2L * Features.width(rank);
    return new Footprint(rank, floats, floats, 2L * rank + 3).plus(ColdStart.FOOTPRINT);
  }

  /** Runs the chain, once. Now and then the observer is offered the model so far and its sweep. */
  public Scorer fit(ObjIntConsumer<Supplier<Scorer>> observer) {
    List<LearnedPrior> priors = priors();
    Chain users = new Chain(ratings.users(), priors.get(0), noise.of(2));
    Chain movies = new Chain(ratings.movies(), priors.get(1), noise.of(3));
    int burnIn = (int) (BURN_IN * settings.iterations());
    Posterior posterior = new Posterior((settings.iterations() - burnIn + WINDOWS - 1) / WINDOWS);
    for (int sweep = 1; sweep <= settings.iterations(); sweep++) {
      movies.step(sweep, users, false);
      drawPrecisions(users.step(sweep, movies, true));
      if (sweep > burnIn
          && posterior.add(users.mean, movies.mean)
          && sweep < settings.iterations()) {
        observer.accept(() -> finish(posterior), sweep);
      }
    }
    return finish(posterior);
  }

  /** Of the users and of the movies. The features themselves are not kept. */
  private List<LearnedPrior> priors() {
    Features features = Features.of(data, settings.rank(), noise.of(1));
    return List.of(
        new LearnedPrior(ratings.users().size(), features.users()),
        new LearnedPrior(ratings.movies().size(), features.movies()));
  }

  private void drawPrecisions(float[] squaredErrors) {
    double common = 0;
    for (float precision : precisions) {
      common += precision / precisions.length;
    }
    for (int user = 0; user < precisions.length; user++) {
      int n = ratings.users().counts()[user];
      double errors = NU / common + squaredErrors[user] + LEAST_NOISE * n;
      precisions[user] = (float) draws.gamma((NU + n) / 2, errors / 2);
    }
  }

  private Scorer finish(Posterior posterior) {
    return RecentBias.adjust(cold.extend(posterior.toScorer(ratings)), ratings.ratings());
  }
}
