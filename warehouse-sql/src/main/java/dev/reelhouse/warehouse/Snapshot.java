package dev.reelhouse.warehouse;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.filter2.predicate.FilterPredicate;
import org.apache.parquet.schema.MessageType;

/** The tables as published at one moment, read with parquet-hadoop: no Spark, metastore or lock. */
public final class Snapshot {
  private final WarehouseFiles warehouse;
  private final Manifest manifest;

  Snapshot(WarehouseFiles warehouse, Manifest manifest) {
    this.warehouse = warehouse;
    this.manifest = manifest;
  }

  public int formatVersion() {
    return manifest.format();
  }

  /** Returns the published tables by name. */
  public Map<String, TableVersion> tables() {
    return versions(manifest.current());
  }

  /** Returns the tables that a rollback would publish; empty if there is no previous version. */
  public Map<String, TableVersion> rollbackTables() {
    return manifest.previous().isEmpty()
        ? Map.of()
        : versions(manifest.withHistory(manifest.previous()));
  }

  /** Returns a table's published version, or throws {@link RefusedException} if it has none. */
  public TableVersion version(String table) {
    return stored(table).version();
  }

  private StoredTable stored(String table) {
    StoredTable stored = manifest.current().get(table);
    if (stored == null) {
      throw new RefusedException(
          "Cannot read "
              + table
              + ": it is not published in "
              + warehouse.root()
              + ". Run `reelhouse run`, or check --data-dir and --database.");
    }
    return stored;
  }

  /** Returns the Parquet files of a published table, in name order. */
  public List<Path> files(String table) {
    return warehouse.parquetFiles(table, stored(table)).stream()
        .map(FileStatus::getPath)
        .sorted()
        .toList();
  }

  /** Returns the schema of a published table. Even an empty table has a file to read it from. */
  public MessageType columns(String table) {
    FileStatus file = warehouse.parquetFiles(table, stored(table)).get(0);
    return new ParquetFiles(warehouse.hadoop()).footer(file).getFileMetaData().getSchema();
  }

  /** Passes on every row of a table. A NULL is a field with a repetition count of zero. */
  public void scan(String table, Consumer<Group> rows) {
    read(table, FilterCompat.NOOP, rows);
  }

  /** Passes on the rows that match the filter, skipping pages that cannot contain a match. */
  public void scan(String table, FilterPredicate filter, Consumer<Group> rows) {
    read(table, FilterCompat.get(filter), rows);
  }

  /** Passes on every row with exactly the {@link #columns} and values that its file holds. */
  public void scanAsStored(String table, Consumer<Group> rows) {
    ParquetFiles parquet = new ParquetFiles(warehouse.hadoop());
    files(table).forEach(file -> parquet.scan(file, stored -> stored, FilterCompat.NOOP, rows));
  }

  private void read(String table, FilterCompat.Filter filter, Consumer<Group> rows) {
    ParquetFiles parquet = new ParquetFiles(warehouse.hadoop());
    for (Path file : files(table)) {
      parquet.scan(
          file,
          stored -> Upgrade.columns(table, stored),
          filter,
          row -> rows.accept(Upgrade.row(table, row)));
    }
  }

  private static Map<String, TableVersion> versions(Map<String, StoredTable> tables) {
    return tables.entrySet().stream()
        .collect(
            Collectors.toUnmodifiableMap(Map.Entry::getKey, table -> table.getValue().version()));
  }
}
