package dev.reelhouse.warehouse.versions;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.Upgrade;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.retention.KeptRun;
import dev.reelhouse.warehouse.retention.Retention;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The rollback points of a warehouse. Needs no Spark and no lock, and writes nothing. */
public record KeptVersions(String database, Retention retention) {
  public static KeptVersions of(Warehouse warehouse) throws IOException {
    WarehouseFiles files = WarehouseFiles.of(warehouse);
    Manifest manifest = files.published().requireOf(files);
    Retention recorded = new KeptRuns(files).stillThere(manifest.retention());
    return new KeptVersions(
        warehouse.database(),
        Upgrade.unrecordedRuns(files, manifest)
            .map(
                runs -> new Retention(recorded.keepSeconds(), List.copyOf(runs.keySet()), Map.of()))
            .orElse(recorded));
  }

  /**
   * Returns the warehouse as it was when each kept version of a table was first published, by the
   * run that wrote that version.
   */
  public static NavigableMap<String, Snapshot> snapshotsOf(Warehouse warehouse, String table)
      throws IOException {
    WarehouseFiles files = WarehouseFiles.of(warehouse);
    KeptRuns kept = new KeptRuns(files);
    Retention retention = kept.stillThere(files.published().retention());
    NavigableMap<String, Snapshot> byVersion = new TreeMap<>();
    for (KeptRun run : retention.runs()) {
      Map<String, StoredTable> tables = kept.tables(retention, run.runId());
      StoredTable stored = tables.get(table);
      if (stored != null) {
        byVersion.putIfAbsent(stored.version().runId(), files.snapshot(tables));
      }
    }
    return byVersion;
  }

  /** Throws {@link RefusedException} unless the run is retained. */
  public void require(String runId) {
    if (retention.runs().stream().noneMatch(run -> run.runId().equals(runId))) {
      throw new RefusedException(
          "Cannot roll back "
              + database
              + " to "
              + Wording.quote(runId)
              + ": no such run is kept. `reelhouse status --versions` lists those that are.");
    }
  }
}
