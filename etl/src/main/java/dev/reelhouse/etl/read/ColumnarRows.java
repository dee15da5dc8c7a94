package dev.reelhouse.etl.read;

import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.plan.StoredFile;
import dev.reelhouse.warehouse.Wording;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Numbers the rows that Spark's own reader gives a task from Parquet or ORC files. */
final class ColumnarRows implements TaskRows {
  private final Iterator<InternalRow> rows;
  private final List<StoredFile> files;
  private final Map<String, Integer> byPath = new HashMap<>();
  private final List<TypedColumn> columns;
  private @Nullable UTF8String path;
  private int file;
  private int part;
  private long line;

  ColumnarRows(Iterator<InternalRow> rows, List<StoredFile> files) {
    this.rows = rows;
    this.files = files;
    this.columns = TypedColumn.of(schema(files.get(0)));
    files.forEach(one -> byPath.put(one.path().toUri().getPath(), byPath.size()));
  }

  /** Scans files that share a schema. Only the wanted columns are read; the others are NULL. */
  static JavaRDD<InternalRow> scan(
      SparkSession spark, List<StoredFile> files, IntPredicate wanted) {
    StructType schema = schema(files.get(0));
    List<TypedColumn> columns = TypedColumn.of(schema);
    return spark
        .read()
        .format(files.get(0).format().name().toLowerCase(Locale.ROOT))
        .schema(schema)
        .option("__globPaths__", false)
        .option("ignoreCorruptFiles", false)
        .option("ignoreMissingFiles", false)
        .option("datetimeRebaseMode", "CORRECTED")
        .option("int96RebaseMode", "CORRECTED")
        .option("parquet.page.verify-checksum.enabled", true)
        .load(files.stream().map(file -> file.path().toString()).toArray(String[]::new))
        .select(
            IntStream.range(0, columns.size())
                .mapToObj(i -> columns.get(i).select(wanted.test(i)))
                .toArray(Column[]::new))
        .queryExecution()
        .toRdd()
        .toJavaRDD();
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Spark makes a new object for each part of a file.
  public @Nullable RawRow next() {
    try {
      if (!rows.hasNext()) {
        return null;
      }
      InternalRow row = rows.next();
      if (path != InputFileBlockHolder.getInputFilePath()) {
        startPart();
      }
      @Nullable Object[] cells = new Object[columns.size()];

      for (int i = 0; i < cells.length; i++) {
        cells[i] = columns.get(i).cell(row, i);
      }
      return new RawRow(line++, null, Arrays.asList(cells), null);
    } catch (Exception e) {
      throw Refusals.damaged(files.get(currentFile()).name(), new IOException(Wording.cause(e), e));
    }
  }

  @Override
  public int file() {
    return file;
  }

  @Override
  public int part() {
    return part;
  }

  @Override
  public void close() {}

  private void startPart() {
    path = InputFileBlockHolder.getInputFilePath();
    file = currentFile();
    part++;
    line =
        files.get(file).spans().stream()
            .filter(span -> span.offset() >= InputFileBlockHolder.getStartOffset())
            .findFirst()
            .orElseThrow()
            .firstLine();
  }

  private int currentFile() {
    return byPath.getOrDefault(
        URI.create(InputFileBlockHolder.getInputFilePath().toString()).getPath(), file);
  }

  private static StructType schema(StoredFile file) {
    return (StructType) DataType.fromJson(file.schema());
  }
}
