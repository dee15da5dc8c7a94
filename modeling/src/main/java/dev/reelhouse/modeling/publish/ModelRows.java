package dev.reelhouse.modeling.publish;

import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.blocks.Task;
import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.VectorRows;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.plan.FittedModels;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.MovieVectors;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.Traits;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The rows of the model's tables, made on the executors. Both models cover the same movies. */
record ModelRows(RatingMatrix ratings, Traits traits, DistributedScorer scorer, Ranker ranker) {

  static ModelRows of(TrainingSet data, FittedModels models) {
    RatingMatrix ratings = data.ratings();
    return new ModelRows(
        ratings,
        data.movieTraits(),
        models.scorer().orElseGet(() -> noScorer(ratings)),
        models.ranker());
  }

  JavaRDD<Row> settings(Plan plan) {
    RatingScale scale = scorer.shared().scale();
    Row row =
        RowFactory.create(
            plan.ratings().map(config -> config.model().name()).orElse(Published.NO_MODEL),
            plan.ratings().map(ModelRows::describe).orElse(""),
            plan.lists().model().name(),
            describe(plan.lists()),
            scorer.shared().mean(),
            scale.min(),
            scale.max(),
            scale.spread(),
            ranker.feedback() instanceof Feedback.Explicit explicit ? explicit.precision() : null,
            scorer.userMoments().stored(),
            ranker.feedback() instanceof Feedback.Implicit implicit ? implicit.amountPower() : 0.0);
    return placement().context().parallelize(List.of(row), 1);
  }

  /** Returns the rows of user_factors, as one partition for each block, sorted by id within it. */
  JavaRDD<Row> userFactors() {
    return scorer
        .users()
        .flatMap(own -> own.ids().stream().mapToObj(id -> row(own, id)).iterator());
  }

  JavaRDD<Row> movieFactors() {
    Factors movies = scorer.shared().movies();
    return forEach(movies.ids(), id -> row(movies, id));
  }

  JavaRDD<Row> movieVectors() {
    VectorRows rows = VectorRows.of(ranker, ratings, traits);
    return forEach(
        ranker.movies().ids(),
        id -> {
          MovieVectors.Row row = rows.row(id);
          return RowFactory.create(
              id,
              (long) row.ratingCount(),
              String.join("|", row.traits()),
              row.bias(),
              row.factors(),
              row.neighbourIds(),
              row.neighbourWeights(),
              row.sequenceTerms());
        });
  }

  /** Returns the rows of fitted_ratings. They are passed to Spark as arrays, which is faster. */
  Dataset<Row> fitted(SparkSession spark) {
    JavaRDD<Row> users =
        ratings
            .ratings()
            .blocks()
            .flatMap(
                own ->
                    own.stream()
                        .map(
                            user ->
                                RowFactory.create(user.userId(), user.movieIds(), user.ratings()))
                        .iterator());
    return spark
        .createDataFrame(
            users, StructType.fromDDL("userId BIGINT, movieId ARRAY<BIGINT>, rating ARRAY<FLOAT>"))
        .selectExpr("userId", "inline(arrays_zip(movieId, rating))");
  }

  /**
   * Returns an empty rating model, for data with only events. Its five-star scale is the one on
   * which the site and {@code recommend} accept ratings.
   */
  private static DistributedScorer noScorer(RatingMatrix ratings) {
    Factors none = Factors.zeros(Ids.of(), 0);
    Placement driver = Placement.onDriver(ratings.blocks().placement().context());
    return DistributedScorer.of(0, new RatingScale(0.5, 5, 1), driver.of(List.of(none)), none);
  }

  private static Row row(Factors factors, long id) {
    return RowFactory.create(id, factors.bias(id), factors.storedVector(id));
  }

  private static String describe(ModelConfig config) {
    return config.model().hasFactors()
        ? config.describe() + ", iterations " + config.settings().iterations()
        : config.describe();
  }

  private JavaRDD<Row> forEach(Ids ids, Task<Long, Row> row) {
    return placement()
        .inRanges(ids.toArray())
        .flatMap(block -> Arrays.stream(block).boxed().map(row).iterator());
  }

  private Placement placement() {
    return ratings.blocks().placement();
  }
}
