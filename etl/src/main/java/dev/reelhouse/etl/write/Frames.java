package dev.reelhouse.etl.write;

import dev.reelhouse.etl.check.StoredTables;
import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.etl.clean.ParsedRow;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.Function1;

/** A batch's rows as data frames, and the number of files to write them to. */
public final class Frames {
  static final String POSITION = "position";

  private static final long BROADCAST_ROWS = 1_000_000;
  private static final long FEWEST_ROWS_IN_A_FILE = 500_000;
  private static final long MOST_ROWS_IN_A_FILE = 2_500_000;

  /** How many times faster copying a row is than writing it in one task, roughly. */
  private static final long COPY_SPEEDUP = 8;

  private Frames() {}

  static Dataset<Row> rows(StoredTables tables, Batch batch) {
    return frame(tables, batch.table(), batch.rows());
  }

  /** Returns the rows partitioned as by {@link #inFiles}, with consecutive rows in each file. */
  static Dataset<Row> rowsInFiles(StoredTables tables, Batch batch) {
    int files = fileCount(tables.spark(), batch.loaded());
    return frame(tables, batch.table(), joinNeighbours(batch.rows(), files));
  }

  /**
   * Merges adjacent partitions. Spark's coalesce assigns cached partitions round-robin, so sorted
   * input would give files with overlapping keys, which are slower to check and cannot be skipped.
   */
  static <T> JavaRDD<T> joinNeighbours(JavaRDD<T> rows, int partitions) {
    int given = rows.getNumPartitions();
    int count = Math.min(partitions, given);
    if (given == 0) {
      return rows;
    }
    @SuppressWarnings("unchecked")
    JavaRDD<T>[] parts = (JavaRDD<T>[]) new JavaRDD<?>[count];
    Arrays.setAll(
        parts,
        part -> {
          Function1<Object, Object> belongs =
              (Function1<Object, Object> & Serializable)
                  index -> (int) index * (long) count / given == part;
          return PartitionPruningRDD.create(rows.rdd(), belongs).toJavaRDD().coalesce(1);
        });
    return JavaSparkContext.fromSparkContext(rows.context()).union(parts);
  }

  /** Returns the batch's rows with {@link #POSITION} as an extra last column. */
  static Dataset<Row> rowsWithPositions(StoredTables tables, Batch batch) {
    int width = batch.table().fields().size();
    JavaRDD<Row> rows =
        batch
            .rows()
            .map(
                row -> {
                  Object[] values = Arrays.copyOf(row.values(), width + 1);
                  values[width] = row.position();
                  return RowFactory.create(values);
                });
    return tables
        .spark()
        .createDataFrame(rows, columns(tables, batch.table()).add(POSITION, DataTypes.LongType));
  }

  /** Broadcasts a batch's rows if they are few, so that the stored table is not shuffled. */
  static Dataset<Row> forJoin(Dataset<Row> rows, Batch batch) {
    return batch.loaded() <= BROADCAST_ROWS ? rows.hint("broadcast") : rows;
  }

  /** The condition that two rows agree in these fields, where NULL equals NULL. */
  static Column equal(Dataset<Row> left, Dataset<Row> right, List<Field> fields) {
    return fields.stream()
        .map(
            field -> {
              Column one = left.col(field.column());
              Column other = right.col(field.column());
              return field.isId() ? one.equalTo(other) : one.eqNullSafe(other);
            })
        .reduce(Column::and)
        .orElseThrow();
  }

  /** Coalesces the rows into a few large files, but enough to keep every core busy. */
  static Dataset<Row> inFiles(Dataset<Row> rows, long count) {
    return rows.coalesce(fileCount(rows.sparkSession(), count));
  }

  /**
   * Coalesces appended rows into one file, which can be added without copying the table, unless
   * there are so many that a parallel write and the copy would be faster.
   */
  static Dataset<Row> asAddition(Dataset<Row> rows, long count, long storedCount) {
    return count <= Math.max(MOST_ROWS_IN_A_FILE, storedCount / COPY_SPEEDUP)
        ? rows.coalesce(1)
        : inFiles(rows, count);
  }

  private static int fileCount(SparkSession spark, long rows) {
    long files =
        Math.max(
            Math.min(spark.sparkContext().defaultParallelism(), rows / FEWEST_ROWS_IN_A_FILE),
            (rows + MOST_ROWS_IN_A_FILE - 1) / MOST_ROWS_IN_A_FILE);
    return (int) Math.max(1, files);
  }

  private static Dataset<Row> frame(StoredTables tables, Table table, JavaRDD<ParsedRow> rows) {
    return tables
        .spark()
        .createDataFrame(rows.map(row -> RowFactory.create(row.values())), columns(tables, table));
  }

  private static StructType columns(StoredTables tables, Table table) {
    StructType all = tables.schema().columns(table.toString());
    return new StructType(
        table.fields().stream()
            .map(field -> all.apply(field.column()))
            .toArray(StructField[]::new));
  }
}
