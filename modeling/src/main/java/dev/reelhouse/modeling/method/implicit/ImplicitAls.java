package dev.reelhouse.modeling.method.implicit;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.matrix.HalfSweep;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.method.baseline.PopularityModel;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Neighbours;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.algebra.Cholesky;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import dev.reelhouse.warehouse.Progress;
import java.util.Arrays;
import java.util.List;

/**
 * ALS for implicit feedback (Hu, Koren and Volinsky). For a list it matters which movies a user
 * chose to watch at all, so every pair of user and movie counts, and an unrated pair pulls its
 * score toward zero. Each user or movie solves
 *
 * <pre>(YᵀY + λI + Σ weight y yᵀ) x = Σ pull y</pre>
 *
 * where Y holds the vectors y of the other side, and the sums run over its ratings. With s a
 * rating's position on the scale from 0 to 1, the weight (its extra confidence) is 3s² and the pull
 * is 4s². In a sweep a user takes three conjugate-gradient steps, and a movie two.
 *
 * <p>λ is given in units of √(n/users) + √(n/movies), about the largest singular value of n random
 * ratings, so that it carries over from the tuning sample to data of any size.
 */
public final class ImplicitAls {
  /** The name of the setting that damps amounts: see {@link Feedback.Implicit#emphasis}. */
  private static final String AMOUNT_POWER = "amount power";

  /** The power that tuning starts from, and the others that it tries. Set by judgement. */
  private static final double USUAL_POWER = 0.5;

  private static final List<Double> OTHER_POWERS = List.of(0.1, 0.9);

  /**
   * The standard deviation of the random initial factors. Tuned on validation rows; halving or
   * doubling it moves nDCG@10 by +0.0002 or −0.0004.
   */
  private static final double FIRST_DEVIATION = 0.1;

  /**
   * The weight of popularity: enough to order the list of a user with no ratings, and too small to
   * change any other. Tuned on validation rows; halving or doubling it moves nDCG@10 by −0.0001 or
   * +0.0001.
   */
  public static final double POPULARITY = 0.01;

  /**
   * Keeps the system solvable under --lambda 0. A guard for float arithmetic, not a tuned value.
   */
  private static final double LEAST_LAMBDA = 1e-3;

  /**
   * The conjugate-gradient steps for a user. Whitening puts the system's eigenvalues between 1 and
   * 4, so few are enough.
   */
  private static final int USER_STEPS = 3;

  /** The steps for a movie: fewer, since it starts from where the last sweep left it. */
  private static final int MOVIE_STEPS = 2;

  private final RatingMatrix ratings;
  private final Feedback.Implicit feedback;
  private final double lambda;
  private final float[] ones;

  private ImplicitAls(RatingMatrix ratings, Feedback.Implicit feedback, Settings settings) {
    Footprint.ofAls(settings.rank()).require(ratings.size());
    this.ratings = ratings;
    this.feedback = feedback;
    double n = ratings.count();
    double chance = Math.sqrt(n / ratings.userCount()) + Math.sqrt(n / ratings.movieIds().size());
    this.lambda = Math.max(LEAST_LAMBDA, settings.lambda()) * chance;
    this.ones = new float[Matrix.padded(settings.rank())];
    Arrays.fill(ones, 0, settings.rank(), 1);
  }

  /** Returns the configurations to try for the damping of amounts; none if there are no amounts. */
  public static List<ModelConfig> otherPowers(ModelConfig usual) {
    return usual.own().containsKey(AMOUNT_POWER)
        ? OTHER_POWERS.stream().map(power -> usual.with(AMOUNT_POWER, power)).toList()
        : List.of();
  }

  /** Returns a configuration that has the damping of amounts, if these ratings have any. */
  public static ModelConfig withUsualPower(ModelConfig config, RatingMatrix ratings) {
    return ratings.ratings().hasAmounts() ? config.with(AMOUNT_POWER, USUAL_POWER) : config;
  }

  /** Returns the part of a configuration that the factors depend on. */
  public static ModelConfig ofFactors(ModelConfig config) {
    return new ModelConfig(config.model(), config.settings())
        .with(AMOUNT_POWER, config.own().getOrDefault(AMOUNT_POWER, USUAL_POWER));
  }

  /** Fits the factors, with each rating's weight and pull multiplied for its amount. */
  public static Ranker fit(RatingMatrix ratings, ModelConfig config, Progress progress) {
    Feedback.Implicit feedback =
        new Feedback.Implicit(ratings.scale(), ofFactors(config).own(AMOUNT_POWER));
    if (!ratings.ratings().hasAmounts()) {
      return fit(ratings, feedback, config.settings(), progress, feedback);
    }
    // Weight and pull grow with the square of a rating on the scale from 0 to 1, also beyond 1.
    try (Ratings roots = ratings.ratings().select(user -> rootsOfInterest(user, feedback));
        RatingMatrix matrix = new RatingMatrix(roots)) {
      return fit(
          matrix,
          new Feedback.Implicit(new RatingScale(0, 1, 1)),
          config.settings(),
          progress,
          feedback);
    }
  }

  /**
   * Fits the factors to the matrix, and returns a model with no neighbours that folds in by {@code
   * feedback}.
   */
  private static Ranker fit(
      RatingMatrix ratings,
      Feedback.Implicit ofMatrix,
      Settings settings,
      Progress progress,
      Feedback feedback) {
    ImplicitAls als = new ImplicitAls(ratings, ofMatrix, settings);
    Matrix movies =
        new SeededRandom(settings.seed())
            .normal(ratings.movieIds().toArray(), settings.rank(), FIRST_DEVIATION);
    for (int sweep = 1; sweep <= settings.iterations(); sweep++) {
      movies = als.sweep(movies);
      progress.done((double) sweep / settings.iterations());
    }
    Factors whitened =
        new Factors(
            ratings.movieIds(),
            new float[movies.rows()],
            movies.times(als.system(movies.gram(0)).inverseFactor()));
    return new Ranker(whitened, feedback, Neighbours.none(movies.rows()));
  }

  /**
   * Returns the model with popularity as its biases, which order the list of a user with no
   * ratings.
   */
  public static Ranker withPopularity(Ranker model, RatingMatrix ratings) {
    Ranker popular = PopularityModel.fit(ratings, PopularityModel.USUAL_HALVINGS);
    float[] biases = Matrix.ofColumn(popular.movies().biases()).times(POPULARITY).column(0);
    return new Ranker(
        new Factors(ratings.movieIds(), biases, model.movies().vectors()),
        model.feedback(),
        model.neighbours());
  }

  /**
   * Runs one sweep and returns the new movie vectors. The users are solved from zero each time, so
   * none of their state is kept.
   */
  private Matrix sweep(Matrix movies) {
    float[] identity = ones;
    Feedback.Implicit reading = feedback;
    Matrix c = system(movies.gram(0)).inverseFactor();
    WhitenedAxis fixed = new WhitenedAxis(movies.times(c), reading);
    HalfSweep half = new HalfSweep(USER_STEPS, count -> identity);
    try (Blocks<Matrix> solved =
        ratings
            .blocks()
            .map(block -> half.ofUsers(block, new Matrix(block.size(), c.columns()), fixed))
            .cache()) {
      Matrix gram = Products.sum(solved.collect(own -> own.gram(0)));
      Cholesky ofUsers = system(c.times(gram).times(c.transpose()));
      Matrix whitening = c.transpose().times(ofUsers.inverseFactor());
      try (Blocks<WhitenedAxis> users =
          solved.map(own -> new WhitenedAxis(own.times(whitening), reading)).cache()) {
        return new HalfSweep(MOVIE_STEPS, count -> identity)
            .ofMovies(ratings, movies.times(ofUsers.factor().transpose()), users)
            .times(ofUsers.inverseFactor().transpose());
      }
    }
  }

  /** Factorises YᵀY + λI, overwriting {@code gram}. The inverse of the factor whitens Y. */
  private Cholesky system(Matrix gram) {
    for (int d = 0; d < gram.rows(); d++) {
      gram.add(d, d, lambda);
    }
    return new Cholesky(gram);
  }

  private static History rootsOfInterest(History user, Feedback.Implicit feedback) {
    float[] roots = feedback.emphasis(user);
    for (int j = 0; j < roots.length; j++) {
      roots[j] = (float) Math.sqrt(roots[j] * feedback.interest(user.ratings()[j]));
    }
    return new History(user.userId(), user.movieIds(), roots, user.times());
  }
}
