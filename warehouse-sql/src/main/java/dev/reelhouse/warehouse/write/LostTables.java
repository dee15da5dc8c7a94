package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.ParquetFiles;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.WarehouseFiles;
import java.io.FileNotFoundException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;

/**
 * The published tables whose files someone has deleted. A run starts without them, so that it can
 * replace them, and unless shrinking is allowed, it is published only if it has replaced them.
 */
record LostTables(WarehouseFiles warehouse, Map<String, StoredTable> tables) {
  static LostTables among(WarehouseFiles warehouse, Map<String, StoredTable> tables) {
    Map<String, StoredTable> lost = new TreeMap<>(tables);
    lost.entrySet().removeIf(table -> isIntact(warehouse, table.getKey(), table.getValue()));
    return new LostTables(warehouse, lost);
  }

  /** Returns only the lost history tables, since a rollback replaces all the others. */
  LostTables ofHistory() {
    Map<String, StoredTable> history = new TreeMap<>(tables);
    history.values().removeIf(table -> !table.version().keepsHistory());
    return new LostTables(warehouse, history);
  }

  /**
   * Throws unless the draft replaces each lost table with at least half as many rows. Fewer, as an
   * append would leave, do not count as a replacement.
   */
  void requireReplacedIn(Draft draft) {
    Map<String, StoredTable> missing = new TreeMap<>(tables);
    missing
        .entrySet()
        .removeIf(
            table -> 2 * draft.rowCount(table.getKey()) >= table.getValue().version().rowCount());
    if (!missing.isEmpty()) {
      throw new RefusedException(
          "Cannot publish: "
              + new LostTables(warehouse, missing).describe()
              + ", and this command does not replace them. Restore the files, or make the tables"
              + " again with `reelhouse run --input PATH`. With --allow-shrink, `load` and `run`"
              + " go on without the lost rows.");
    }
  }

  String describe() {
    return "files are missing from "
        + tables.entrySet().stream()
            .map(
                table ->
                    table.getKey()
                        + " ("
                        + warehouse.folder(table.getKey(), table.getValue().folder())
                        + ")")
            .collect(Collectors.joining(", "));
  }

  /**
   * Whether a table's files exist. For a base table, from which all others are derived, the row
   * count is verified too.
   */
  private static boolean isIntact(WarehouseFiles warehouse, String name, StoredTable table) {
    try {
      List<FileStatus> files = warehouse.parquetFiles(name, table);
      return table.version().layer().equals("base")
          ? new ParquetFiles(warehouse.hadoop()).countRows(files) >= table.version().rowCount()
          : !files.isEmpty();
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof FileNotFoundException) {
        return false;
      }
      throw e;
    }
  }
}
