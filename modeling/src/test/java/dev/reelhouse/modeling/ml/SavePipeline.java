package dev.reelhouse.modeling.ml;

import java.io.IOException;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Run by {@code released/write-fixtures.sh}, against a release's jar, on a file of ratings. */
final class SavePipeline {
  private SavePipeline() {}

  public static void main(String[] args) throws IOException {
    SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .getOrCreate();
    Dataset<Row> ratings =
        spark
            .read()
            .option("header", true)
            .schema("userId BIGINT, movieId BIGINT, rating DOUBLE, timestamp BIGINT")
            .csv(args[0])
            .where("rating IS NOT NULL");
    BiasedAls als =
        new BiasedAls().setUserCol("userId").setItemCol("movieId").setRank(3).setSeed(7);
    Pipeline pipeline = new Pipeline().setStages(new PipelineStage[] {als});
    pipeline.save("unfitted");
    PipelineModel model = pipeline.fit(ratings);
    model.save("fitted");
    model.transform(ratings).write().parquet("predictions");
    spark.stop();
  }
}
