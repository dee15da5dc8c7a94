package dev.reelhouse.etl.query;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;

/** Copies the rows of a query to Parquet once, so that every later pass sees the same ones. */
public final class RowCopy {
  /** The size of a row group, which is small because a task holds a whole group's rows. */
  private static final long ROW_GROUP_BYTES = 8 << 20;

  private static final String KEPT = "array|struct|map|binary|boolean|date|timestamp(_ntz)?";

  private RowCopy() {}

  /** Returns a separate session in UTC, so that the copy's settings affect no later step. */
  public static SparkSession session(SparkSession shared) throws ReflectiveOperationException {
    // Spark 4 has moved the method to a subclass.
    SparkSession own = (SparkSession) MethodUtils.invokeMethod(shared, "cloneSession");
    own.conf().set("spark.sql.session.timeZone", "UTC");
    own.conf().set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
    own.conf().set("spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED");
    // One file per task, so that a retry overwrites everything that the first attempt left.
    own.conf().set("spark.sql.files.maxRecordsPerFile", 0);
    return own;
  }

  /** Writes the rows as Parquet into a new folder. A type with no plain form there becomes text. */
  public static void write(Dataset<Row> rows, Path folder) {
    rows.select(Arrays.stream(rows.schema().fields()).map(RowCopy::storable).toArray(Column[]::new))
        .write()
        .option("parquet.block.size", ROW_GROUP_BYTES)
        .parquet(folder.toString());
  }

  /** Quotes a column name with backticks, for Spark or MySQL. */
  public static String quote(String column) {
    return "`" + column.replace("`", "``") + "`";
  }

  private static Column storable(StructField field) {
    Column column = col(quote(field.name()));
    return field.dataType() instanceof NumericType || field.dataType().typeName().matches(KEPT)
        ? column
        : column.cast("string").as(field.name());
  }
}
