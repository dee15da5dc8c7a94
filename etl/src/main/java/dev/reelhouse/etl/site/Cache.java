package dev.reelhouse.etl.site;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Keeps data frames that are used again, until it is closed. */
final class Cache implements AutoCloseable {
  private static final long FEW_ROWS = 10_000;

  private final List<Dataset<Row>> persisted = new ArrayList<>();
  private boolean onDriver;

  /**
   * What is kept from now on has about so many rows. A few are kept on the driver, which spares
   * jobs.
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

  /** The values of the one column of a frame that is drawn from those kept here. */
  <T> Set<T> values(Dataset<Row> column) {
    return (onDriver ? column : column.distinct())
        .collectAsList().stream().map(row -> row.<T>getAs(0)).collect(Collectors.toSet());
  }

  /** Of a frame that is drawn from those kept here. */
  long count(Dataset<Row> rows) {
    return onDriver ? rows.collectAsList().size() : rows.count();
  }

  /** The latest first, or Spark would plan again those that are built on an earlier one. */
  @Override
  public void close() {
    persisted.forEach(Dataset::unpersist);
  }
}
