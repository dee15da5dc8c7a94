package dev.reelhouse.warehouse.hive;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.WarehouseFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;

/**
 * Publishes to Hive a version that only adds a file. Hive reads whatever is in a table's folder, so
 * the file is copied before the commit, and the copy is renamed into that folder after it.
 */
public final class AddedFiles {
  /** The name of the pending copy. Hive and Spark ignore names that start with an underscore. */
  private static final String COPY = "_added";

  private AddedFiles() {}

  public static void prepare(WarehouseFiles warehouse, String table, StoredTable stored)
      throws IOException {
    Path own = warehouse.folder(table, stored.version().runId());
    FileStatus file = warehouse.parquetFiles(own).get(0);
    FileUtil.copy(
        warehouse.fs(), file, warehouse.fs(), new Path(own, COPY), false, true, warehouse.hadoop());
  }

  /**
   * Renames the pending copies into Hive's folders. This needs no fencing: each rename can happen
   * only once, and is correct at any time after the commit.
   */
  public static void place(WarehouseFiles warehouse, Manifest committed) {
    committed
        .current()
        .forEach(
            (table, stored) -> {
              if (stored.addsToFolder()) {
                Path copy = new Path(warehouse.folder(table, stored.version().runId()), COPY);
                rename(warehouse.fs(), copy, warehouse.addedFile(table, stored));
              }
            });
  }

  private static void rename(FileSystem fs, Path copy, Path target) {
    try {
      // A missing target folder is not an error here: the table is lost, and a load replaces it.
      if (fs.exists(copy)
          && !fs.rename(copy, target)
          && fs.exists(copy)
          && fs.exists(target.getParent())) {
        throw new IOException("Cannot rename " + copy + " to " + target);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether later runs have added to the version's folder, so that Hive cannot read it there. */
  public static boolean cameAfter(WarehouseFiles warehouse, String table, StoredTable stored) {
    return warehouse.parquetFiles(warehouse.folder(table, stored.folder())).stream()
        .flatMap(file -> WarehouseFiles.addedBy(file.getPath()).stream())
        .anyMatch(runId -> runId.compareTo(stored.version().runId()) > 0);
  }
}
