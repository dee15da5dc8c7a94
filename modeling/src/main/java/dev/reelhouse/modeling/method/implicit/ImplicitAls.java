package dev.reelhouse.modeling.method.implicit;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.matrix.HalfSweep;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.method.baseline.PopularityModel;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.Neighbours;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.algebra.Cholesky;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import dev.reelhouse.warehouse.Progress;
import java.util.Arrays;

/**
 * ALS for implicit feedback (Hu, Koren and Volinsky): every pair counts, and an unrated one as weak
 * evidence of no interest. A line solves (YᵀY + λI + Σ weight y yᵀ) x = Σ pull y.
 *
 * <p>λ is given in units of √(n/users) + √(n/movies), about the largest singular value that chance
 * alone gives n ratings, so that one value suits data of any size.
 */
public final class ImplicitAls {
  /**
   * Of the random start. Our choice; halving or doubling it moves nDCG@10 by +0.0002 or −0.0004.
   */
  private static final double FIRST_DEVIATION = 0.1;

  /**
   * Enough to order the list of a user with no ratings, and too little to sway any other. Our
   * choice; halving or doubling it moves nDCG@10 by −0.0001 or +0.0001.
   */
  public static final double POPULARITY = 0.01;

  /**
   * Keeps the system solvable under --lambda 0. A guard for float arithmetic, not a tuned value.
   */
  private static final double LEAST_LAMBDA = 1e-3;

  /** Whitening puts the eigenvalues of a line's system between 1 and 4, so few steps are enough. */
  private static final int USER_STEPS = 3;

  /** Fewer, since a movie starts from where the last sweep left it. */
  private static final int MOVIE_STEPS = 2;

  private final RatingMatrix ratings;
  private final Feedback.Implicit feedback;
  private final double lambda;
  private final float[] ones;

  private ImplicitAls(RatingMatrix ratings, Settings settings) {
    Footprint.ofAls(settings.rank()).require(ratings.size());
    this.ratings = ratings;
    this.feedback = new Feedback.Implicit(ratings.scale());
    double n = ratings.count();
    double chance = Math.sqrt(n / ratings.userCount()) + Math.sqrt(n / ratings.movieIds().size());
    this.lambda = Math.max(LEAST_LAMBDA, settings.lambda()) * chance;
    this.ones = new float[Matrix.padded(settings.rank())];
    Arrays.fill(ones, 0, settings.rank(), 1);
  }

  /** A model with no neighbours. */
  public static Ranker fit(RatingMatrix ratings, Settings settings, Progress progress) {
    ImplicitAls als = new ImplicitAls(ratings, settings);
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
    return new Ranker(whitened, als.feedback, Neighbours.none(movies.rows()));
  }

  /** The same model with the biases that order the list of a user who has no ratings. */
  public static Ranker withPopularity(Ranker model, RatingMatrix ratings) {
    Ranker popular = PopularityModel.fit(ratings, PopularityModel.USUAL_HALVINGS);
    float[] biases = Matrix.ofColumn(popular.movies().biases()).times(POPULARITY).column(0);
    return new Ranker(
        new Factors(ratings.movieIds(), biases, model.movies().vectors()),
        model.feedback(),
        model.neighbours());
  }

  /** The users are solved anew each time, so nothing of them outlasts a sweep. */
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

  /** Of YᵀY + λI. The inverse of its factor whitens Y. */
  private Cholesky system(Matrix gram) {
    for (int d = 0; d < gram.rows(); d++) {
      gram.add(d, d, lambda);
    }
    return new Cholesky(gram);
  }
}
