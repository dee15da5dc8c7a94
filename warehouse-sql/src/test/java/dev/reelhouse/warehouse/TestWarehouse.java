package dev.reelhouse.warehouse;

import dev.reelhouse.testing.SharedSpark;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;

/** A database of its own in the shared metastore. */
final class TestWarehouse {
  final SparkSession spark = SharedSpark.session();
  final Warehouse warehouse =
      Warehouse.at(
          spark.sparkContext().hadoopConfiguration(),
          SharedSpark.warehouseFolder(),
          SharedSpark.newDatabase());

  static Row rating(long user, long movie, double rating, Long time) {
    return RowFactory.create(user, movie, rating, time);
  }

  static TableVersion stage(Draft draft, String table, Row... rows) {
    return draft.stage(
        table, draft.spark().createDataFrame(Arrays.asList(rows), draft.schema().columns(table)));
  }

  Run run(Schema schema) {
    return new Run(spark, warehouse, schema, Progress.SILENT);
  }

  <T> T write(Function<Draft, T> work) {
    return run(Schema.builtIn()).write("test", "", work);
  }

  List<CheckResult> load(Row... ratings) {
    return write(
        draft -> {
          stage(draft, "ratings", ratings);
          return draft.audit();
        });
  }

  Build.Summary build(Schema schema, BuildOptions options) {
    return run(schema).write("build", "", draft -> Build.run(draft, options, Progress.SILENT));
  }

  /** Rows through the metastore, as comma-joined text. "$" stands for the database. */
  List<String> query(String sql) {
    return spark.sql(sql.replace("$", warehouse.database())).collectAsList().stream()
        .map(row -> row.mkString(","))
        .toList();
  }
}
