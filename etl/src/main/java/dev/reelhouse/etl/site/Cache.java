package dev.reelhouse.etl.site;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Caches data frames that are used more than once, until it is closed. */
final class Cache implements AutoCloseable {
  private static final long FEW_ROWS = 10_000;

  private final List<Dataset<Row>> persisted = new ArrayList<>();
  private boolean onDriver;

  /**
   * Sets the expected size of the frames that are cached next. Small ones are collected on the
   * driver, which saves Spark jobs.
   */
  void expect(long rows) {
    onDriver = rows <= FEW_ROWS;
  }

  Dataset<Row> of(Dataset<Row> rows) {
    if (onDriver) {
      return rows.sparkSession().createDataFrame(rows.collectAsList(), rows.schema());
    }
    persisted.add(0, rows.persist());
    return rows;
  }

  /** Returns the distinct values of a one-column frame that is derived from cached ones. */
  <T> Set<T> values(Dataset<Row> column) {
    return (onDriver ? column : column.distinct())
        .collectAsList().stream().map(row -> row.<T>getAs(0)).collect(Collectors.toSet());
  }

  /** Counts the rows of a frame that is derived from cached ones. */
  long count(Dataset<Row> rows) {
    return onDriver ? rows.collectAsList().size() : rows.count();
  }

  /** Unpersists the newest frame first, or Spark would replan those built on an older one. */
  @Override
  public void close() {
    persisted.forEach(Dataset::unpersist);
  }
}
