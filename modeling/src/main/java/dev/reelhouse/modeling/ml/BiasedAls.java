package dev.reelhouse.modeling.ml;

import static org.apache.spark.sql.functions.lit;

import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.method.als.Als;
import dev.reelhouse.modeling.model.Settings;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.util.DefaultParamsReadable;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * The {@code als} model, as a replacement for MLlib's {@code ALS} in a pipeline. It learns biases,
 * takes 64-bit ids, needs no checkpoints, and never predicts NaN. It fits in blocks, but the fitted
 * model holds all factors on the driver.
 */
public final class BiasedAls extends Estimator<BiasedAlsModel>
    implements ColumnParams, DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  /** MLlib's default, so that the two estimators are interchangeable. */
  private static final int DEFAULT_RANK = 10;

  /** MLlib's default. */
  private static final int DEFAULT_SWEEPS = 10;

  private final String uid;

  public BiasedAls() {
    this(Identifiable.randomUID("biasedAls"));
  }

  public BiasedAls(String uid) {
    this.uid = uid;
    setDefault(userCol(), "user");
    setDefault(itemCol(), "item");
    setDefault(ratingCol(), "rating");
    setDefault(predictionCol(), "prediction");
    setDefault(rank(), DEFAULT_RANK);
    setDefault(maxIter(), DEFAULT_SWEEPS);
    setDefault(regParam(), Als.USUAL_LAMBDA);
    setDefault(numBlocks(), 0);
    setDefault(seed(), 42L);
  }

  public static MLReader<BiasedAls> read() {
    return new DefaultParamsReadable<BiasedAls>() {}.read();
  }

  public static BiasedAls load(String path) {
    return read().load(path);
  }

  public Param<String> ratingCol() {
    return new Param<>(uid, "ratingCol", "column of ratings");
  }

  public IntParam rank() {
    return new IntParam(uid, "rank", "length of a vector (>= 1)", ParamValidators.gtEq(1));
  }

  public IntParam maxIter() {
    return new IntParam(uid, "maxIter", "number of sweeps (>= 1)", ParamValidators.gtEq(1));
  }

  public DoubleParam regParam() {
    return new DoubleParam(uid, "regParam", "regularisation (>= 0)", ParamValidators.gtEq(0));
  }

  public IntParam numBlocks() {
    return new IntParam(
        uid, "numBlocks", "blocks of ratings, or 0 to choose (>= 0)", ParamValidators.gtEq(0));
  }

  public LongParam seed() {
    return new LongParam(uid, "seed", "random seed");
  }

  public BiasedAls setUserCol(String name) {
    return with(userCol(), name);
  }

  public BiasedAls setItemCol(String name) {
    return with(itemCol(), name);
  }

  public BiasedAls setRatingCol(String name) {
    return with(ratingCol(), name);
  }

  public BiasedAls setPredictionCol(String name) {
    return with(predictionCol(), name);
  }

  public BiasedAls setRank(int value) {
    return with(rank(), value);
  }

  public BiasedAls setMaxIter(int value) {
    return with(maxIter(), value);
  }

  public BiasedAls setRegParam(double value) {
    return with(regParam(), value);
  }

  public BiasedAls setNumBlocks(int value) {
    return with(numBlocks(), value);
  }

  public BiasedAls setSeed(long value) {
    return with(seed(), value);
  }

  @Override
  public BiasedAlsModel fit(Dataset<?> input) {
    transformSchema(input.schema());
    Dataset<Row> rows =
        input.select(
            input.col(getOrDefault(userCol())).as("userId"),
            input.col(getOrDefault(itemCol())).as("movieId"),
            input.col(getOrDefault(ratingCol())).as("rating"),
            lit(null).as("timestamp"));
    int blocks = (int) getOrDefault(numBlocks());
    Settings settings =
        new Settings(
            (int) getOrDefault(rank()),
            (int) getOrDefault(maxIter()),
            (double) getOrDefault(regParam()),
            (long) getOrDefault(seed()));
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(rows.sparkSession().sparkContext());
    try (Ratings ratings =
            blocks > 0
                ? Ratings.read(rows, new Placement(context, blocks, false))
                : Ratings.read(rows);
        RatingMatrix matrix = new RatingMatrix(ratings)) {
      if (matrix.count() == 0) {
        throw new IllegalArgumentException("Cannot fit: the input has no rows.");
      }
      BiasedAlsModel model = new BiasedAlsModel(uid).holding(Als.fit(matrix, settings));
      return copyValues(model.setParent(this), ParamMap.empty());
    }
  }

  @Override
  public StructType transformSchema(StructType input) {
    requireNumbers(input, ratingCol());
    return withPrediction(input);
  }

  @Override
  public BiasedAls copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  @Override
  public String uid() {
    return uid;
  }

  private <T> BiasedAls with(Param<T> param, T value) {
    set(param, value);
    return this;
  }
}
