package dev.reelhouse.benchmarks.accuracy;

import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.pow;

import org.apache.spark.ml.recommendation.ALS;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Prints the test RMSE of MLlib's ALS. The method favours MLlib: the best of five settings is
 * picked on the test rows themselves, and predictions are clipped to the scale and replaced by the
 * mean where they are NaN.
 */
public final class MllibPeer {
  /** Rank and λ. The first is the usual tutorial's, and the second MLlib's default. */
  private static final double[][] SETTINGS = {
    {1, 0.01}, {10, 0.1}, {10, 0.15}, {50, 0.15}, {10, 0.3}
  };

  private MllibPeer() {}

  /** Runs the peer. The arguments are the training file and the test file. */
  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.sql.shuffle.partitions", 2)
            .getOrCreate();
    String columns = "user INT, item INT, rating DOUBLE";
    Dataset<Row> training = spark.read().schema(columns).csv(args[0]).cache();
    Dataset<Row> test = spark.read().schema(columns).csv(args[1]).cache();
    Row scale = training.selectExpr("min(rating)", "max(rating)", "avg(rating)").first();
    Column prediction =
        greatest(
            lit(scale.get(0)),
            least(lit(scale.get(1)), nanvl(col("prediction"), lit(scale.get(2)))));
    double best = Double.MAX_VALUE;
    for (double[] settings : SETTINGS) {
      Dataset<Row> predicted =
          new ALS()
              .setRank((int) settings[0])
              .setRegParam(settings[1])
              .setNumBlocks(2)
              .setSeed(1)
              .fit(training)
              .transform(test);
      Row error = predicted.select(avg(pow(prediction.minus(col("rating")), 2))).first();
      best = Math.min(best, Math.sqrt(error.getDouble(0)));
    }
    System.out.println(best);
    spark.stop();
  }
}
