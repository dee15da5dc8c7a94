package dev.reelhouse.modeling.method.mllib;

import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.method.baseline.MeanModel;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Scorer;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.mllib.recommendation.ALS;
import org.apache.spark.mllib.recommendation.MatrixFactorizationModel;
import org.apache.spark.mllib.recommendation.Rating;
import org.apache.spark.rdd.RDD;
import scala.Option;
import scala.Tuple2;

/**
 * Spark MLlib's ALS. It is given dense indexes, since it cannot take 64-bit ids.
 *
 * @param checkpoints a folder that executors can reach; without checkpoints, the lineage of some
 *     tens of iterations overflows the stack
 */
public record MllibAls(Settings settings, Path checkpoints) {
  /** Fits what the biases leave, so that they are the fallback for an unknown user or movie. */
  public Scorer fitResiduals(RatingMatrix ratings, Scorer bias) {
    return fit(ratings, bias.mean(), bias.users(), bias.movies());
  }

  /** Fits the ratings as they are. An unknown user or movie gets the mean. */
  public Scorer fitRaw(RatingMatrix ratings) {
    Scorer none = MeanModel.fit(ratings);
    Scorer raw = fit(ratings, 0, none.users(), none.movies());
    // One more factor takes the mean away again wherever both user and movie are known.
    return new Scorer(
        ratings.mean(),
        ratings.scale(),
        with(raw.users(), raw.users().vectors().withConstant(1)),
        with(raw.movies(), raw.movies().vectors().withConstant(-ratings.mean())));
  }

  private Scorer fit(RatingMatrix ratings, double mean, Factors users, Factors movies) {
    Footprint.ofAls(settings.rank()).require(ratings.size());
    JavaRDD<Rating> residuals = residuals(ratings, mean, users.biases(), movies.biases());
    SparkContext context = residuals.context();
    Option<String> earlier = context.getCheckpointDir();
    context.setCheckpointDir(checkpoints.toString());
    try {
      MatrixFactorizationModel model =
          new ALS()
              .setRank(settings.rank())
              .setIterations(settings.iterations())
              .setLambda(settings.lambda())
              .setSeed(settings.seed())
              .setBlocks(residuals.getNumPartitions())
              .run(residuals);
      return new Scorer(
          mean,
          ratings.scale(),
          with(users, gather(model.userFeatures(), users.ids().size())),
          with(movies, gather(model.productFeatures(), movies.ids().size())));
    } finally {
      context.checkpointDir_$eq(earlier);
    }
  }

  private static JavaRDD<Rating> residuals(
      RatingMatrix ratings, double mean, float[] userBiases, float[] movieBiases) {
    return ratings
        .users()
        .lines()
        .flatMap(block -> block.iterator())
        .flatMap(
            user ->
                IntStream.range(0, user.size())
                    .mapToObj(
                        j -> {
                          int movie = user.others()[j];
                          double base = mean + userBiases[user.index()] + movieBiases[movie];
                          return new Rating(user.index(), movie, user.ratings()[j] - base);
                        })
                    .iterator());
  }

  private Matrix gather(RDD<Tuple2<Object, double[]>> features, int count) {
    Matrix vectors = new Matrix(count, settings.rank());
    for (Tuple2<Object, double[]> row : features.toJavaRDD().collect()) {
      for (int d = 0; d < settings.rank(); d++) {
        vectors.set((Integer) row._1(), d, row._2()[d]);
      }
    }
    features.unpersist(false);
    return vectors;
  }

  private static Factors with(Factors factors, Matrix vectors) {
    return new Factors(factors.ids(), factors.biases(), vectors);
  }
}
