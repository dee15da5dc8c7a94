package dev.reelhouse.etl.stage;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.screen.Batch;
import dev.reelhouse.warehouse.write.Draft;
import java.util.Arrays;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** A batch's rows as data frames, and the number of files to write them to. */
public final class Frames {
  static final String POSITION = "position";

  private static final long FEWEST_ROWS_IN_A_FILE = 500_000;
  private static final long MOST_ROWS_IN_A_FILE = 2_500_000;

  /** One task writes a row in about the time that this many are copied. */
  private static final long COPIED_IN_THE_TIME_OF_ONE = 8;

  private Frames() {}

  static Dataset<Row> rows(Draft draft, Batch batch) {
    return draft
        .spark()
        .createDataFrame(
            batch.rows().map(row -> RowFactory.create(row.values())),
            columns(draft, batch.table()));
  }

  /** With {@link #POSITION} as a last column. */
  static Dataset<Row> rowsWithPositions(Draft draft, Batch batch) {
    JavaRDD<Row> rows =
        batch
            .rows()
            .map(
                row -> {
                  Object[] values = Arrays.copyOf(row.values(), row.values().length + 1);
                  values[values.length - 1] = row.position();
                  return RowFactory.create(values);
                });
    return draft
        .spark()
        .createDataFrame(rows, columns(draft, batch.table()).add(POSITION, DataTypes.LongType));
  }

  /** Few files of a good size, yet enough to keep each core at work. */
  public static Dataset<Row> inFiles(Dataset<Row> rows, long count) {
    long cores = rows.sparkSession().sparkContext().defaultParallelism();
    long files =
        Math.max(
            Math.min(cores, count / FEWEST_ROWS_IN_A_FILE),
            (count + MOST_ROWS_IN_A_FILE - 1) / MOST_ROWS_IN_A_FILE);
    return rows.coalesce((int) Math.max(1, files));
  }

  /** One file, which is added without a copy of the table, unless that copy would be quicker. */
  static Dataset<Row> asAddition(Dataset<Row> rows, long count, long storedCount) {
    return count <= Math.max(MOST_ROWS_IN_A_FILE, storedCount / COPIED_IN_THE_TIME_OF_ONE)
        ? rows.coalesce(1)
        : inFiles(rows, count);
  }

  private static StructType columns(Draft draft, Table table) {
    StructType all = draft.schema().columns(table.toString());
    return new StructType(
        table.fields().stream()
            .map(field -> all.apply(field.column()))
            .toArray(StructField[]::new));
  }
}
