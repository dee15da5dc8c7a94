package dev.reelhouse.modeling.ml;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Scorer;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReadable;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The model that {@link BiasedAls} fits. For an unknown user it predicts the mean plus the item's
 * bias, and for an unknown item the mean plus the user's bias.
 */
public final class BiasedAlsModel extends Model<BiasedAlsModel>
    implements ColumnParams, DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private @Nullable Scorer scorer;

  /** For Spark's reader. The model has no factors until it is fitted or loaded. */
  public BiasedAlsModel(String uid) {
    this.uid = uid;
  }

  public static MLReader<BiasedAlsModel> read() {
    return new MLReader<>() {
      @Override
      public BiasedAlsModel load(String path) {
        MLReader<BiasedAlsModel> params = new DefaultParamsReadable<BiasedAlsModel>() {}.read();
        params.session(sparkSession());
        return params.load(path).holding(new ScorerFiles(sparkSession(), path).read());
      }
    };
  }

  public static BiasedAlsModel load(String path) {
    return read().load(path);
  }

  /** The same model, for use without Spark. */
  public Scorer scorer() {
    return Objects.requireNonNull(scorer, "This model was neither fitted nor loaded");
  }

  /** Returns the factors as a table with the columns id, bias and features. */
  public Dataset<Row> userFactors() {
    return ScorerFiles.toFrame(SparkSession.active(), scorer().users());
  }

  /** Returns the factors as a table with the columns id, bias and features. */
  public Dataset<Row> itemFactors() {
    return ScorerFiles.toFrame(SparkSession.active(), scorer().movies());
  }

  /** Adds the predictions, clipped to the range of the fitted ratings. A NULL id gives NULL. */
  @Override
  public Dataset<Row> transform(Dataset<?> input) {
    transformSchema(input.schema());
    Supplier<Scorer> shared = Placement.broadcast(context(input.sparkSession()), scorer());
    UDF2<@Nullable Long, @Nullable Long, @Nullable Float> predict =
        (user, item) ->
            user == null || item == null ? null : (float) shared.get().predict(user, item);
    Column user = input.col(getOrDefault(userCol())).cast("long");
    Column item = input.col(getOrDefault(itemCol())).cast("long");
    return input.withColumn(
        getOrDefault(predictionCol()), udf(predict, DataTypes.FloatType).apply(user, item));
  }

  /** Each user's best items by unclipped prediction, in the form that MLlib gives them. */
  public Dataset<Row> recommendForAllUsers(int count) {
    SparkSession spark = SparkSession.active();
    int blocks = spark.sparkContext().defaultParallelism();
    long[] users = scorer().users().ids().toArray();
    List<List<History>> unrated =
        IntStream.range(0, blocks)
            .mapToObj(
                block ->
                    IntStream.iterate(block, u -> u < users.length, u -> u + blocks)
                        .mapToObj(u -> History.blank(users[u], 0))
                        .toList())
            .toList();
    return lists(spark, Placement.onDriver(context(spark)).of(unrated), count);
  }

  /**
   * Like {@link #recommendForAllUsers}, for the users in a table of user-item pairs, and without
   * the items that each user is paired with.
   */
  public Dataset<Row> recommendUnseen(Dataset<?> seen, int count) {
    SparkSession spark = seen.sparkSession();
    Dataset<Row> rows =
        seen.select(
            seen.col(getOrDefault(userCol())).as("userId"),
            seen.col(getOrDefault(itemCol())).as("movieId"),
            lit(0).as("rating"),
            lit(null).as("timestamp"));
    // Closing only takes the blocks out of the cache: they are read once, when the lists are.
    try (Ratings ratings = Ratings.read(rows)) {
      return lists(spark, ratings.blocks(), count);
    }
  }

  @Override
  public StructType transformSchema(StructType input) {
    return withPrediction(input);
  }

  @Override
  public BiasedAlsModel copy(ParamMap extra) {
    return copyValues(new BiasedAlsModel(uid).holding(scorer()), extra).setParent(parent());
  }

  @Override
  public MLWriter write() {
    MLWriter params = DefaultParamsWritable.super.write();
    return new MLWriter() {
      @Override
      public void saveImpl(String path) {
        params.session(sparkSession());
        params.saveImpl(path);
        new ScorerFiles(sparkSession(), path).write(scorer());
      }
    };
  }

  @Override
  public String uid() {
    return uid;
  }

  BiasedAlsModel holding(Scorer fitted) {
    scorer = fitted;
    return this;
  }

  private Dataset<Row> lists(SparkSession spark, Blocks<List<History>> users, int count) {
    TopItems top = new TopItems(scorer(), count);
    return spark.createDataFrame(
        users.flatMap(top::rows),
        TopItems.columns(getOrDefault(userCol()), getOrDefault(itemCol())));
  }

  private static JavaSparkContext context(SparkSession spark) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext());
  }
}
