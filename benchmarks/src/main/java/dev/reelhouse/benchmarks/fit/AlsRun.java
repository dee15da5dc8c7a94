package dev.reelhouse.benchmarks.fit;

import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.pow;
import static org.apache.spark.sql.functions.xxhash64;

import dev.ludovic.netlib.blas.BLAS;
import dev.reelhouse.benchmarks.harness.Bench;
import dev.reelhouse.benchmarks.harness.LocalSpark;
import dev.reelhouse.modeling.ml.BiasedAls;
import dev.reelhouse.modeling.ml.BiasedAlsModel;
import dev.reelhouse.modeling.scoring.algebra.Kernel;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.recommendation.ALS;
import org.apache.spark.ml.recommendation.ALSModel;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * One side of {@link AlsBenchmark}, in a JVM of its own. A fit is timed from Parquet to factors.
 */
record AlsRun(SparkSession spark, String folder) {
  static final String HEAP = "4g";
  static final int TEST_EVERY = 20;

  /** Seconds and the test RMSE. It crosses between the JVMs as a line of text. */
  record Result(double fit, double fitCpu, double top, double topCpu, double rmse, String remark) {
    static Result parse(String line) {
      String[] fields = line.strip().split(" ", 6);
      double[] v = Arrays.stream(fields).limit(5).mapToDouble(Double::parseDouble).toArray();
      return new Result(v[0], v[1], v[2], v[3], v[4], fields[5]);
    }

    String toLine() {
      return fit + " " + fitCpu + " " + top + " " + topCpu + " " + rmse + " " + remark;
    }
  }

  /** The wall clock and this process's CPU clock, in seconds. */
  private record Clock(double wall, double cpu) {
    static Clock now() {
      long cpu = ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
      return new Clock(System.nanoTime() / 1e9, cpu / 1e9);
    }

    Clock elapsed() {
      Clock now = now();
      return new Clock(now.wall - wall, now.cpu - cpu);
    }
  }

  /** Runs one side in a new JVM. The folder holds the Parquet folders training and test. */
  static Result start(Bench bench, String folder, String side)
      throws IOException, InterruptedException {
    bench.java(HEAP, AlsRun.class, folder, side);
    return Result.parse(bench.output());
  }

  /** Runs one side. The arguments are the data's folder, and "prepare", "als" or blocks:lambda. */
  public static void main(String[] args) {
    SparkSession spark = LocalSpark.builder().getOrCreate();
    spark.sparkContext().setLogLevel("WARN");
    AlsRun run = new AlsRun(spark, args[0]);
    switch (args[1]) {
      case "prepare" -> run.prepare();
      case "als" -> System.out.println(run.ours().toLine());
      default -> System.out.println(run.mllib(args[1].split(":", 2)).toLine());
    }
    spark.stop();
  }

  private void prepare() {
    Dataset<Row> ratings =
        spark
            .read()
            .option("header", true)
            .schema("user INT, item INT, rating FLOAT, time BIGINT")
            .csv(folder + "/ratings.csv");
    Column isTest = xxhash64(col("user"), col("item")).mod(TEST_EVERY).equalTo(0);
    ratings.where(isTest).write().parquet(folder + "/test");
    ratings.where(isTest.equalTo(false)).write().parquet(folder + "/training");
  }

  private Result ours() {
    Dataset<Row> training = training();
    Clock start = Clock.now();
    BiasedAlsModel model = new BiasedAls().setRank(64).setMaxIter(10).fit(training);
    Clock fit = start.elapsed();
    Clock top = consume(() -> model.recommendForAllUsers(10));
    Clock unrated = consume(() -> model.recommendUnseen(training, 10));
    String remark =
        String.format(
            Locale.ROOT,
            "%s; top 10 unrated, with reading the ratings, %.1f s",
            Kernel.ACTIVE,
            unrated.wall);
    return new Result(fit.wall, fit.cpu, top.wall, top.cpu, rmse(model), remark);
  }

  private Result mllib(String[] settings) {
    Dataset<Row> training = training();
    Clock start = Clock.now();
    ALSModel model =
        new ALS()
            .setRank(64)
            .setMaxIter(10)
            .setNumBlocks(Integer.parseInt(settings[0]))
            .setRegParam(Double.parseDouble(settings[1]))
            .fit(training);
    Clock fit = start.elapsed();
    Clock top = consume(() -> model.recommendForAllUsers(10));
    String blas = BLAS.getInstance().getClass().getSimpleName();
    String remark = blas.equals("JNIBLAS") ? "native BLAS" : "no native BLAS: install OpenBLAS";
    return new Result(fit.wall, fit.cpu, top.wall, top.cpu, rmse(model), remark);
  }

  /** Reads the ratings once, so that neither side is timed on the start of Spark SQL. */
  private Dataset<Row> training() {
    Dataset<Row> training = spark.read().parquet(folder + "/training");
    training.agg(avg("rating")).first();
    return training;
  }

  private static Clock consume(Supplier<Dataset<Row>> lists) {
    Clock start = Clock.now();
    lists.get().write().format("noop").mode("overwrite").save();
    return start.elapsed();
  }

  /**
   * Returns the test RMSE. Predictions are clipped to the scale, and NaN is replaced by the mean.
   */
  private double rmse(Transformer model) {
    Row scale = training().agg(avg("rating"), min("rating"), max("rating")).first();
    Column filled = nanvl(col("prediction"), lit(scale.get(0)));
    Column clipped = least(greatest(filled, lit(scale.get(1))), lit(scale.get(2)));
    Dataset<Row> test = model.transform(spark.read().parquet(folder + "/test"));
    return Math.sqrt(test.agg(avg(pow(clipped.minus(col("rating")), 2))).first().getDouble(0));
  }
}
