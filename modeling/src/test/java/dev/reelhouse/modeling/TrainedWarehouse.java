package dev.reelhouse.modeling;

import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.testing.SharedSpark;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.build.Build;
import dev.reelhouse.warehouse.build.BuildOptions;
import dev.reelhouse.warehouse.write.Draft;
import dev.reelhouse.warehouse.write.Run;
import dev.reelhouse.warehouse.write.Schema;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A database of its own, in which a test stages given rows and trains on them. */
final class TrainedWarehouse {
  private final SparkSession spark = SharedSpark.session();
  private final Warehouse warehouse =
      Warehouse.at(
          spark.sparkContext().hadoopConfiguration(),
          SharedSpark.warehouseFolder(),
          SharedSpark.newDatabase());

  static void stage(Draft draft, String table, List<Row> rows) {
    draft.stage(table, draft.spark().createDataFrame(rows, draft.schema().columns(table)));
  }

  /** Loads the ratings, builds a time split and trains, all in one run. */
  TrainSummary run(List<Row> ratings, List<Row> movies, TrainOptions options) {
    return write(
        draft -> {
          stage(draft, "ratings", ratings);
          stage(draft, "movies", movies);
          Build.run(draft, BuildOptions.DEFAULTS, Progress.SILENT);
          return Train.run(draft, options, Progress.SILENT);
        });
  }

  TrainSummary train(TrainOptions options) {
    return write(draft -> Train.run(draft, options, Progress.SILENT));
  }

  <T> T write(Function<Draft, T> work) {
    return new Run(spark, warehouse, Schema.builtIn(), Progress.SILENT).write("test", "", work);
  }

  Published published() {
    return new Published(warehouse.snapshot());
  }

  /** Rows through the metastore, as comma-joined text. "$" stands for the database. */
  List<String> query(String sql) {
    return spark.sql(sql.replace("$", warehouse.database())).collectAsList().stream()
        .map(row -> row.mkString(","))
        .toList();
  }
}
