package dev.reelhouse.benchmarks;

import static org.apache.spark.sql.functions.col;

import dev.reelhouse.benchmarks.harness.Stopwatch;
import dev.reelhouse.benchmarks.harness.WarmSpark;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The peer of {@code load} and the split: CSV to Parquet, then a sort each way with a LIMIT. It
 * checks nothing, and rows with equal times can end up in both parts.
 */
final class PlainRecipe {
  static final String COLUMNS = "userId BIGINT, movieId BIGINT, rating DOUBLE, `timestamp` BIGINT";

  private PlainRecipe() {}

  /** Runs the peer. The arguments are the ratings file and a folder to write to. */
  public static void main(String[] args) throws IOException {
    SparkSession spark = WarmSpark.start(Path.of(args[1]));
    Stopwatch clock = new Stopwatch();

    spark.read().option("header", true).schema(COLUMNS).csv(args[0]).write().saveAsTable("ratings");
    clock.printLap();

    Dataset<Row> ratings = spark.table("ratings");
    long count = ratings.count();
    int training = (int) (count * 0.6);
    ratings.sort(col("timestamp")).limit(training).write().saveAsTable("trainingData");
    ratings
        .sort(col("timestamp").desc())
        .limit((int) (count - training))
        .write()
        .saveAsTable("testData");
    clock.printLap();
    spark.stop();
  }
}
