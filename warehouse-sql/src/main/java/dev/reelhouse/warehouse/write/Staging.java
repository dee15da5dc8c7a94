package dev.reelhouse.warehouse.write;

import static org.apache.spark.sql.functions.col;

import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.definition.TableDefinition;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Writes table versions aside, and shows versions to SQL as temporary views. */
public final class Staging implements AutoCloseable {
  private final SparkSession spark;
  private final WarehouseFiles warehouse;
  private final Set<String> views = ConcurrentHashMap.newKeySet();

  Staging(SparkSession spark, WarehouseFiles warehouse) {
    this.spark = spark;
    this.warehouse = warehouse;
  }

  TableVersion write(TableDefinition table, List<String> reads, Dataset<Row> rows, String runId) {
    Column[] columns =
        Arrays.stream(table.columns().fields())
            .map(field -> col(field.name()).cast(field.dataType()).as(field.name()))
            .toArray(Column[]::new);
    Path folder = warehouse.folder(table.name(), runId);
    // Snappy whatever the cluster's default, since Hive 2.3 cannot read zstd.
    rows.select(columns)
        .write()
        .mode(SaveMode.Append)
        .option("compression", "snappy")
        .parquet(folder.toString());
    return new TableVersion(
        runId,
        countRows(table.name(), runId),
        table.layer(),
        table.columns().toDDL(),
        table.comment(),
        table.key(),
        reads);
  }

  /** A table with no version is empty. */
  Dataset<Row> read(TableDefinition table, @Nullable TableVersion version) {
    if (version == null) {
      return spark.createDataFrame(List.<Row>of(), table.columns());
    }
    String folder = warehouse.folder(table.name(), version.runId()).toString();
    return spark.read().schema(table.columns()).parquet(escapeGlob(folder));
  }

  Dataset<Row> readFiles(TableDefinition table, List<FileStatus> files) {
    String[] paths =
        files.stream().map(file -> escapeGlob(file.getPath().toString())).toArray(String[]::new);
    return files.isEmpty()
        ? read(table, null)
        : spark.read().schema(table.columns()).parquet(paths);
  }

  /**
   * Adds files of another version to one just written: hard links where there are any, or copies.
   */
  TableVersion carry(String table, TableVersion version, List<FileStatus> files) {
    Path folder = warehouse.folder(table, version.runId());
    try {
      for (FileStatus file : files) {
        Path copy = new Path(folder, file.getPath().getName());
        if (!link(file.getPath(), copy)) {
          FileUtil.copy(
              warehouse.fs(), file, warehouse.fs(), copy, false, false, warehouse.hadoop());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return recount(table, version);
  }

  /** Removes files from a version that is not yet published. */
  TableVersion remove(String table, TableVersion version, List<FileStatus> files) {
    try {
      for (FileStatus file : files) {
        warehouse.fs().delete(file.getPath(), false);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return recount(table, version);
  }

  private TableVersion recount(String table, TableVersion version) {
    return new TableVersion(
        version.runId(),
        countRows(table, version.runId()),
        version.layer(),
        version.columns(),
        version.comment(),
        version.key(),
        version.reads());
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

  private boolean link(Path file, Path link) {
    if (!(warehouse.fs() instanceof LocalFileSystem local)) {
      return false;
    }
    try {
      Files.createLink(local.pathToFile(link).toPath(), local.pathToFile(file).toPath());
      return true;
    } catch (IOException | UnsupportedOperationException noHardLinks) {
      return false;
    }
  }

  private long countRows(String table, String runId) {
    try {
      long rows = 0;
      for (FileStatus file : warehouse.parquetFiles(table, runId)) {
        try (ParquetFileReader footer =
            ParquetFileReader.open(HadoopInputFile.fromStatus(file, warehouse.hadoop()))) {
          rows += footer.getRecordCount();
        }
      }
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String escapeGlob(String path) {
    return path.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
  }
}
