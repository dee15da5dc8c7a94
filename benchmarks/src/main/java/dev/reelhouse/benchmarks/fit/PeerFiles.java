package dev.reelhouse.benchmarks.fit;

import static org.apache.spark.sql.functions.rand;

import dev.reelhouse.benchmarks.harness.LocalSpark;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Copies a warehouse's split for the peers: as Parquet for MLlib, and shuffled for LibMF. */
final class PeerFiles {
  private PeerFiles() {}

  /**
   * Copies the split. The arguments are the folder of a database built once, and an output folder.
   */
  public static void main(String[] args) {
    SparkSession spark = LocalSpark.builder().getOrCreate();
    spark.sparkContext().setLogLevel("WARN");
    for (String part : List.of("training", "test")) {
      Dataset<Row> rows =
          spark
              .read()
              .parquet(args[0] + "/" + part + "data/*")
              .selectExpr("int(userId) AS user", "int(movieId) AS item", "float(rating) AS rating");
      rows.write().parquet(args[1] + "/" + part);
      // Gradient descent stalls on rows that are in the order of their users.
      rows.coalesce(1).sortWithinPartitions(rand(1)).write().csv(args[1] + "/" + part + ".csv");
    }
    spark.stop();
  }
}
