package dev.reelhouse.benchmarks;

import dev.reelhouse.benchmarks.harness.LocalSpark;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.recommendation.ALS;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The peer of {@code run}: four tables and a split written to Hive, and one ALS, with no checks.
 */
final class BareRun {
  private static final Map<String, String> COLUMNS =
      Map.of(
          "ratings", "userId INT, movieId INT, rating DOUBLE, `timestamp` BIGINT",
          "movies", "movieId INT, title STRING, genres STRING",
          "links", "movieId INT, imdbId STRING, tmdbId INT",
          "tags", "userId INT, movieId INT, tag STRING, `timestamp` BIGINT");

  private BareRun() {}

  /** Runs the peer. The arguments are the input folder and a folder to write to. */
  public static void main(String[] args) {
    Path output = Path.of(args[1]);
    SparkSession spark =
        LocalSpark.builder()
            .config("spark.sql.warehouse.dir", output.resolve("warehouse").toString())
            .config("spark.hadoop.hive.exec.scratchdir", output.resolve("hive").toString())
            .config(
                "spark.hadoop.javax.jdo.option.ConnectionURL",
                "jdbc:derby:" + output.resolve("metastore") + ";create=true")
            .enableHiveSupport()
            .getOrCreate();
    spark.sparkContext().setLogLevel("WARN");
    for (String table : List.of("ratings", "movies", "links", "tags")) {
      String file = Path.of(args[0], table + ".csv").toString();
      spark
          .read()
          .option("header", true)
          .schema(COLUMNS.get(table))
          .csv(file)
          .write()
          .saveAsTable(table);
    }
    Dataset<Row> ratings = spark.table("ratings");
    int count = (int) ratings.count();
    int training = (int) (count * 0.6);
    ratings.sort("timestamp").limit(training).write().saveAsTable("trainingData");
    ratings
        .sort(ratings.col("timestamp").desc())
        .limit(count - training)
        .write()
        .saveAsTable("testData");
    new ALS()
        .setUserCol("userId")
        .setItemCol("movieId")
        .fit(spark.table("trainingData"))
        .userFactors()
        .count();
    spark.stop();
  }
}
