package dev.reelhouse.modeling.method.als;

import dev.reelhouse.modeling.blocks.BlockIteration;
import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.matrix.HalfSweep;
import dev.reelhouse.modeling.matrix.MatrixSize;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.matrix.Standardisation;
import dev.reelhouse.modeling.matrix.StandardisedAxis;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.warehouse.Progress;
import java.util.Arrays;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Alternating least squares (ALS) that learns the biases together with the factors. MLlib's ALS has
 * no biases, and spends factors on learning them.
 *
 * <p>Half a sweep holds one side (users or movies) fixed. Each user or movie of the other side then
 * moves its vector p and bias b toward the minimum of
 *
 * <pre>Σ (r − μ − b − b' − p·q)² + λ (n + n₀) |p|² + λ_b b²</pre>
 *
 * by two conjugate-gradient steps from where the last sweep left them. Here μ is the mean rating, q
 * and b' belong to the fixed side, n is the number of ratings in the sum, and n₀ is 100. λ_b is 3
 * in {@code als} and 5 in the {@code BiasedAls} pipeline stage. Ratings are first divided by their
 * standard deviation, so that one λ suits any scale.
 */
public final class Als implements AutoCloseable {
  /**
   * The starting value of the search for λ, and the default of {@code BiasedAls}. Tuned on
   * validation rows; halving or doubling it moves RMSE by +0.0229 or +0.0131.
   */
  public static final double USUAL_LAMBDA = 0.05;

  /**
   * n₀, the extra regularisation of a user or movie with few ratings. Tuned on validation rows;
   * halving or doubling it moves RMSE by +0.0071 or +0.0055.
   */
  private static final double FEW_RATINGS = 100;

  /** λ_b of {@code BiasedAls}, whose saved pipelines must fit again to the same model. */
  private static final float USUAL_BIAS_LAMBDA = 5;

  /**
   * The conjugate-gradient steps in each half sweep. Tuned on validation rows; halving or doubling
   * it moves RMSE by +0.0027 or 0.
   */
  private static final int STEPS = 2;

  /**
   * The standard deviation of the random initial factors. Tuned on validation rows; halving or
   * doubling it moves RMSE by less than 0.0001.
   */
  private static final double FIRST_DEVIATION = 0.1;

  private final RatingMatrix ratings;
  private final Standardisation standard;
  private final HalfSweep half;
  private final BlockIteration<StandardisedAxis> users;

  /** The movies' parameters: each row is a vector followed by a bias. */
  private Matrix movies;

  /**
   * Prepares a fit without running a sweep. {@code scratch} is the folder for {@link
   * Blocks#checkpoint}.
   */
  public Als(RatingMatrix ratings, Settings settings, float biasLambda, @Nullable Path scratch) {
    int rank = settings.rank();
    Footprint.ofAls(rank).require(ratings.size());
    Standardisation scale = Standardisation.of(ratings);
    SeededRandom noise = new SeededRandom(settings.seed());
    this.ratings = ratings;
    this.standard = scale;
    this.half = new HalfSweep(STEPS, count -> penalties(settings, biasLambda, count));
    this.users =
        new BlockIteration<>(
            ratings
                .blocks()
                .map(
                    block ->
                        scale.fixed(
                            noise.normal(block.userIds(), rank, FIRST_DEVIATION).withConstant(0))),
            scratch);
    this.movies = new Matrix(ratings.movieIds().size(), rank + 1);
  }

  /**
   * Fits the model of {@code BiasedAls} and collects it on the driver. Unknown users and movies get
   * zeros.
   */
  public static Scorer fit(RatingMatrix ratings, Settings settings) {
    MatrixSize size = ratings.size();
    Footprint.ofAls(settings.rank())
        .require(
            new MatrixSize(size.users(), size.movies(), size.users(), size.ratingsOnTheDriver()));
    try (Als als = new Als(ratings, settings, USUAL_BIAS_LAMBDA, null);
        DistributedScorer fitted = als.after(settings.iterations(), Progress.SILENT)) {
      return fitted.collect();
    }
  }

  /** Runs {@code sweeps} more sweeps and returns the resulting model. */
  DistributedScorer after(int sweeps, Progress progress) {
    for (int sweep = 1; sweep <= sweeps; sweep++) {
      sweep();
      progress.done((double) sweep / sweeps);
    }
    return scorer();
  }

  public void sweep() {
    movies = half.ofMovies(ratings, movies, users.current());
    StandardisedAxis fixed = standard.fixed(movies);
    Standardisation scale = standard;
    HalfSweep steps = half;
    users.advance(
        ratings
            .blocks()
            .map(
                users.current(),
                (block, own) -> scale.fixed(steps.ofUsers(block, own.rows(), fixed))),
        StandardisedAxis::mean);
  }

  public DistributedScorer scorer() {
    return standard.toScorer(ratings, users.current().map(StandardisedAxis::rows), movies);
  }

  @Override
  public void close() {
    users.close();
  }

  private static float[] penalties(Settings settings, float biasLambda, int count) {
    float[] penalties = new float[Matrix.padded(settings.rank() + 1)];
    Arrays.fill(penalties, 0, settings.rank(), (float) (settings.lambda() * (count + FEW_RATINGS)));
    penalties[settings.rank()] = biasLambda;
    return penalties;
  }
}
