package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.hive.AddedFiles;
import dev.reelhouse.warehouse.versions.KeptRuns;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Resets a draft to the tables of an earlier run. */
final class Rollback implements Consumer<Draft> {
  private final WarehouseFiles warehouse;
  private final Manifest manifest;
  private final Map<String, StoredTable> target;

  /**
   * Finds the target, which with no run id is the tables that the last command replaced. Throws if
   * it is not retained.
   */
  Rollback(WarehouseFiles warehouse, Manifest manifest, @Nullable String runId) throws IOException {
    this.warehouse = warehouse;
    this.manifest = manifest;
    this.target =
        runId == null
            ? manifest.previous()
            : new KeptRuns(warehouse).tables(manifest.retention(), runId);
    if (target.isEmpty()) {
      throw new RefusedException(
          "Cannot roll back "
              + warehouse.database()
              + ": it has no version before this one. `reelhouse status` shows what is published.");
    }
  }

  /**
   * Resets the draft. A table is copied if later runs added files to its folder, since those files
   * must stay for their readers.
   */
  @Override
  public void accept(Draft draft) {
    Map<String, StoredTable> tables = new TreeMap<>(target);
    try {
      for (Map.Entry<String, StoredTable> table : tables.entrySet()) {
        String name = table.getKey();
        StoredTable stored = table.getValue();
        StoredTable now = manifest.current().get(name);
        if (!warehouse.fs().exists(warehouse.folder(name, stored.folder()))) {
          throw new RefusedException(
              "Cannot roll back "
                  + name
                  + ": "
                  + warehouse.folder(name, stored.folder())
                  + " is gone. Restore that folder, or choose another run with --to.");
        }
        if (now != null && now.version().equals(stored.version())) {
          table.setValue(now);
        } else if (AddedFiles.cameAfter(warehouse, name, stored)) {
          new CarriedFiles(warehouse)
              .carry(warehouse.parquetFiles(name, stored), warehouse.folder(name, draft.runId()));
          table.setValue(new StoredTable(stored.version(), draft.runId()));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    draft.reset(manifest.withHistory(tables));
  }
}
