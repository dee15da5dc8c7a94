package dev.reelhouse.etl.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.date_format;

import dev.reelhouse.etl.file.Folders;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampType;

/** Reads the rows of a query once, so that every later pass sees the same ones. */
public final class RowCopy {
  /** A task keeps the rows of a whole group. */
  private static final long ROW_GROUP_BYTES = 8 << 20;

  private RowCopy() {}

  /** As Parquet files that all go by one name, in the order of their rows. */
  public static List<InputFile> of(String name, Dataset<Row> rows, Scratch scratch)
      throws IOException {
    Path folder = scratch.newPath();
    Column[] columns =
        Arrays.stream(rows.schema().fields()).map(RowCopy::storable).toArray(Column[]::new);
    rows.select(columns)
        .write()
        .option("parquet.block.size", ROW_GROUP_BYTES)
        .parquet(folder.toString());
    return Folders.list(folder, scratch.hadoop()).stream()
        .map(
            part -> new InputFile(name.replace('/', ' '), part.size(), part.path(), part.content()))
        .toList();
  }

  /** Text, but for numbers, bytes and nested values. */
  private static Column storable(StructField field) {
    Column column = col("`" + field.name().replace("`", "``") + "`");
    DataType type = field.dataType();
    if (type instanceof TimestampType) {
      // With its offset, so that the zone of the session does not matter.
      return date_format(column, "yyyy-MM-dd'T'HH:mm:ssXXX").as(field.name());
    }
    boolean plain =
        type instanceof NumericType
            || type instanceof ArrayType
            || type instanceof StructType
            || type instanceof BinaryType;
    return plain ? column : column.cast("string").as(field.name());
  }
}
