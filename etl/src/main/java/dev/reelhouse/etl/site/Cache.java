package dev.reelhouse.etl.site;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.Dataset;
import java.util.List;
import java.util.ArrayList;


/** Keeps data frames in memory until it is closed. */
final class Cache implements AutoCloseable {
  private final List<Dataset<Row>> cached = new ArrayList<>();

  Dataset<Row> of(Dataset<Row> rows) {
    cached.add(0, rows.persist());
    return rows;
  }

  /** The latest first, or Spark would plan again those that are built on an earlier one. */
  @Override
  public void close() {
    cached.forEach(Dataset::unpersist);
  }
}
