package dev.reelhouse.etl;

import dev.reelhouse.testing.SharedSpark;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.write.Run;
import dev.reelhouse.warehouse.write.Schema;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/** A database of its own in the shared metastore, to load into and query. */
final class Database {
  final SparkSession spark = SharedSpark.session();
  final Warehouse warehouse =
      Warehouse.at(
          spark.sparkContext().hadoopConfiguration(),
          SharedSpark.warehouseFolder(),
          SharedSpark.newDatabase());

  LoadSummary load(Path input) {
    return load(LoadOptions.of(input.toString()));
  }

  LoadSummary append(Path input) {
    return load(Options.of(input, "append", "true"));
  }

  LoadSummary load(LoadOptions options) {
    return new Run(spark, warehouse, Schema.builtIn(), Progress.SILENT)
        .write("load", "", draft -> Load.run(draft, options, Progress.SILENT));
  }

  /** Rows through the metastore, with their values joined by ";". */
  List<String> query(String sql) {
    spark.catalog().setCurrentDatabase(warehouse.database());
    try {
      return spark.sql(sql).collectAsList().stream().map(row -> row.mkString(";")).toList();
    } finally {
      spark.catalog().setCurrentDatabase("default");
    }
  }
}
