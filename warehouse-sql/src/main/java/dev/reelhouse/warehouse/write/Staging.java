package dev.reelhouse.warehouse.write;

import static org.apache.spark.sql.functions.col;

import dev.reelhouse.warehouse.ParquetFiles;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.compat.DriverParquet;
import dev.reelhouse.warehouse.definition.TableDefinition;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.jspecify.annotations.Nullable;

/** Writes unpublished table versions, and exposes versions to SQL as temporary views. */
public final class Staging implements AutoCloseable {
  /** Up to this size, one task reads a table faster than Spark plans and runs a shuffle of it. */
  private static final long ONE_TASK_BYTES = 4 << 20;

  /**
   * Smaller pages for tables with arrays. A lookup by id decodes a page of each file, which is slow
   * at Parquet's default of 20,000 rows of factors.
   */
  private static final Map<String, String> FOR_ARRAYS =
      Map.of("parquet.page.row.count.limit", "2000");

  /** Overrides the cluster's default codec, since Hive 2.3 cannot read zstd. */
  private static final String COMPRESSION = "snappy";

  private final SparkSession spark;
  private final WarehouseFiles warehouse;
  private final String runId;
  private final CarriedFiles carried;
  private final Set<String> uncommittedRuns = ConcurrentHashMap.newKeySet();
  private final Set<String> views = ConcurrentHashMap.newKeySet();

  Staging(SparkSession spark, WarehouseFiles warehouse, String runId) {
    this.spark = spark;
    this.warehouse = warehouse;
    this.runId = runId;
    this.carried = new CarriedFiles(warehouse);
    uncommittedRuns.add(runId);
  }

  /** Adds the rows to this run's folder of the table, and describes what is in that folder. */
  TableVersion write(TableDefinition table, List<String> reads, Dataset<Row> rows) {
    Column[] columns =
        Arrays.stream(table.columns().fields())
            .map(field -> col(field.name()).cast(field.dataType()).as(field.name()))
            .toArray(Column[]::new);
    Path folder = warehouse.folder(table.name(), runId);

    if (rows.isLocal()) {
      DriverParquet.write(rows.select(columns), COMPRESSION, folder);
    } else {
      rows.select(columns)
          .write()
          .mode(SaveMode.Append)
          .option("compression", COMPRESSION)
          // Timestamps seldom repeat, so Parquet would build a dictionary only to discard it.
          .option("parquet.enable.dictionary#timestamp", false)
          .options(
              Arrays.stream(table.columns().fields())
                      .anyMatch(field -> field.dataType() instanceof ArrayType)
                  ? FOR_ARRAYS
                  : Map.of())
          .parquet(folder.toString());
    }
    return new TableVersion(
        runId,
        countRows(warehouse.parquetFiles(folder)),
        table.layer(),
        table.columns().toDDL(),
        table.comment(),
        table.key(),
        reads);
  }

  /**
   * Combines the rows just {@linkplain #write written} with the previous version's files.
   *
   * @param files the files of the previous version, which this run may have written
   * @param replaced the subset of {@code files} to leave out
   */
  StoredTable complete(
      String table,
      TableVersion written,
      StoredTable before,
      List<FileStatus> files,
      List<FileStatus> replaced)
      throws IOException {
    Path own = warehouse.folder(table, runId);
    List<FileStatus> kept = new ArrayList<>(files);
    kept.removeAll(replaced);
    kept.removeIf(file -> file.getPath().getParent().equals(own));
    List<FileStatus> removed =
        replaced.stream().filter(file -> file.getPath().getParent().equals(own)).toList();
    long rows = written.rowCount() - countRows(removed);
    for (FileStatus file : removed) {
      warehouse.fs().delete(file.getPath(), false);
    }

    boolean onlyAdds =
        !carried.canLink()
            && replaced.isEmpty()
            && before.version().rowCount() > 0
            && kept.size() == files.size()
            && written.columns().equals(before.version().columns())
            && warehouse.parquetFiles(own).size() == 1;
    if (onlyAdds) {
      return new StoredTable(
          withRows(written, rows + before.version().rowCount()), before.folder());
    }
    carried.carry(kept, own);
    return StoredTable.inOwnFolder(withRows(written, rows + countRows(kept)));
  }

  CarriedFiles carried() {
    return carried;
  }

  /** Reads a version, or no rows for null. A small table is one partition, to avoid shuffles. */
  Dataset<Row> read(TableDefinition table, @Nullable StoredTable stored) {
    if (stored == null || stored.version().rowCount() == 0) {
      return readPaths(table, List.of());
    }
    Dataset<Row> rows = readPaths(table, folders(table.name(), stored));
    long bytes = rows.queryExecution().analyzed().stats().sizeInBytes().longValue();
    return bytes <= ONE_TASK_BYTES ? rows.coalesce(1) : rows;
  }

  /** Returns exactly the files that {@link #read} reads, so a row's file can be found by name. */
  List<FileStatus> files(String table, StoredTable stored) {
    return folders(table, stored).stream()
        .flatMap(folder -> warehouse.parquetFiles(folder).stream())
        .toList();
  }

  Dataset<Row> readPaths(TableDefinition table, List<Path> paths) {
    String[] patterns =
        paths.stream().map(path -> escapeGlob(path.toString())).toArray(String[]::new);
    return paths.isEmpty()
        ? spark.createDataFrame(List.<Row>of(), table.columns())
        : spark.read().schema(table.columns()).parquet(patterns);
  }

  public void show(String name, Dataset<Row> rows) {
    rows.createOrReplaceTempView(name);
    views.add(name);
  }

  boolean shows(String name) {
    return views.contains(name);
  }

  void hide(String name) {
    if (views.remove(name)) {
      spark.sessionState().catalog().dropTempView(name);
    }
  }

  @Override
  public void close() {
    List.copyOf(views).forEach(this::hide);
  }

  /** Reads the versions of a failed run as if this one had written them. */
  void takeOver(String failedRun) {
    uncommittedRuns.add(failedRun);
  }

  /**
   * Returns the folders to read for a version: the one that Hive reads, plus the writing run's own
   * if its added file is not yet committed.
   */
  private List<Path> folders(String table, StoredTable stored) {
    Path folder = warehouse.folder(table, stored.folder());
    String writtenIn = stored.version().runId();
    return stored.addsToFolder() && uncommittedRuns.contains(writtenIn)
        ? List.of(folder, warehouse.folder(table, writtenIn))
        : List.of(folder);
  }

  private static TableVersion withRows(TableVersion version, long rowCount) {
    return new TableVersion(
        version.runId(),
        rowCount,
        version.layer(),
        version.columns(),
        version.comment(),
        version.key(),
        version.reads());
  }

  private long countRows(List<FileStatus> files) {
    return new ParquetFiles(warehouse.hadoop()).countRows(files);
  }

  private static String escapeGlob(String path) {
    return path.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
  }
}
