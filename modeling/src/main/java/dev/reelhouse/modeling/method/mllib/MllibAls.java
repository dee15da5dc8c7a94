package dev.reelhouse.modeling.method.mllib;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.matrix.MatrixBlock;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.method.baseline.BiasModel;
import dev.reelhouse.modeling.method.baseline.MeanModel;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.mllib.recommendation.ALS;
import org.apache.spark.mllib.recommendation.MatrixFactorizationModel;
import org.apache.spark.mllib.recommendation.Rating;
import scala.Tuple2;

/**
 * Runs Spark MLlib's ALS. It cannot take 64-bit ids, so it is given dense indexes: a user's is
 * their position in their block times the number of blocks, plus the block's number.
 *
 * @param checkpoints a folder that executors can reach; without checkpoints, the lineage of the
 *     iterations overflows the stack
 */
public record MllibAls(Settings settings, Path checkpoints) {
  /**
   * The checkpoint interval. At MLlib's default of ten, the lineage can already fill a 1 MB stack.
   */
  private static final int ITERATIONS_PER_CHECKPOINT = 4;

  /** Fits the residuals of {@link BiasModel}, whose biases are the fallback for an unknown id. */
  public DistributedScorer fitResiduals(RatingMatrix ratings) {
    DistributedScorer bias = BiasModel.fit(ratings);
    return fit(ratings, bias, bias.shared().mean());
  }

  /** Fits the ratings as they are. An unknown user or movie gets the mean. */
  public DistributedScorer fitRaw(RatingMatrix ratings) {
    DistributedScorer raw = fit(ratings, MeanModel.fit(ratings), 0);
    Factors movies = raw.shared().movies();
    // One more factor subtracts the mean again wherever both user and movie are known.
    return raw.replace(
        ratings.mean(),
        raw.users().map(own -> with(own, own.vectors().withConstant(1))),
        with(movies, movies.vectors().withConstant(-ratings.mean())));
  }

  private DistributedScorer fit(RatingMatrix ratings, DistributedScorer biases, double mean) {
    int rank = settings.rank();
    Footprint.ofAls(rank).require(ratings.size());
    Placement placement = ratings.blocks().placement();
    int blocks = placement.count();
    Factors movies = biases.shared().movies();
    JavaRDD<Rating> residuals =
        ratings
            .blocks()
            .beside(biases.users())
            .flatMap(own -> residuals(own.first(), blocks, mean, own.second(), movies));
    MatrixFactorizationModel model =
        Placement.withCheckpoints(
            placement.context(),
            checkpoints,
            () ->
                new ALS()
                    .setRank(rank)
                    .setIterations(settings.iterations())
                    .setLambda(settings.lambda())
                    .setSeed(settings.seed())
                    .setBlocks(blocks)
                    .setCheckpointInterval(ITERATIONS_PER_CHECKPOINT)
                    .run(residuals));
    Blocks<Matrix> users =
        placement.<Tuple2<Object, double[]>, List<Tuple2<Object, double[]>>, Matrix>read(
            model.userFeatures().toJavaRDD(),
            rest -> byBlock(rest, blocks),
            pieces -> vectors(pieces.stream().flatMap(List::stream).toList(), blocks, rank));
    DistributedScorer fitted =
        biases.replace(
            mean,
            biases.users().map(users, MllibAls::with),
            with(movies, vectors(model.productFeatures().toJavaRDD().collect(), 1, rank)));
    model.userFeatures().unpersist(false);
    model.productFeatures().unpersist(false);
    return fitted;
  }

  private static Iterator<Rating> residuals(
      MatrixBlock block, int blocks, double mean, Factors users, Factors movies) {
    return block.byUser().stream()
        .flatMap(
            user -> {
              int own = Placement.blockOf(block.userIds()[user.index()], blocks);
              return IntStream.range(0, user.size())
                  .mapToObj(
                      j -> {
                        int movie = user.others()[j];
                        double base = mean + users.biases()[user.index()] + movies.biases()[movie];
                        return new Rating(
                            user.index() * blocks + own, movie, user.ratings()[j] - base);
                      });
            })
        .iterator();
  }

  private static List<List<Tuple2<Object, double[]>>> byBlock(
      Iterator<Tuple2<Object, double[]>> rows, int blocks) {
    List<List<Tuple2<Object, double[]>>> grouped =
        Stream.<List<Tuple2<Object, double[]>>>generate(ArrayList::new).limit(blocks).toList();
    rows.forEachRemaining(row -> grouped.get((Integer) row._1() % blocks).add(row));
    return grouped;
  }

  private static Matrix vectors(List<Tuple2<Object, double[]>> rows, int blocks, int rank) {
    Matrix vectors = new Matrix(rows.size(), rank);
    for (Tuple2<Object, double[]> row : rows) {
      for (int d = 0; d < rank; d++) {
        vectors.set((Integer) row._1() / blocks, d, row._2()[d]);
      }
    }
    return vectors;
  }

  private static Factors with(Factors factors, Matrix vectors) {
    return new Factors(factors.ids(), factors.biases(), vectors);
  }
}
