package dev.reelhouse.warehouse.versions;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.Upgrade;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.retention.KeptRun;
import dev.reelhouse.warehouse.retention.Retention;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The tables as each kept run left them, without the history tables. Needs no Spark and no lock.
 *
 * @param byRun the snapshots by run id, oldest first
 */
public record KeptSnapshots(NavigableMap<String, Snapshot> byRun) {
  public static KeptSnapshots of(Warehouse warehouse) throws IOException {
    WarehouseFiles files = WarehouseFiles.of(warehouse);
    Manifest manifest = files.published().requireOf(files);
    KeptRuns kept = new KeptRuns(files);
    Retention retention = kept.stillThere(manifest.retention());
    NavigableMap<String, Snapshot> byRun = new TreeMap<>();
    for (KeptRun run : retention.runs()) {
      byRun.put(run.runId(), files.snapshot(kept.tables(retention, run.runId())));
    }
    Map<KeptRun, Map<String, StoredTable>> unrecorded =
        Upgrade.unrecordedRuns(files, manifest).orElse(Map.of());
    unrecorded.forEach((run, tables) -> byRun.put(run.runId(), files.snapshot(tables)));
    return new KeptSnapshots(byRun);
  }

  /** Returns the tables of the oldest kept run that has this version of a table. */
  public Optional<Snapshot> firstWith(String table, TableVersion version) {
    return first(table, version).map(Map.Entry::getValue);
  }

  /**
   * Returns the tables that were published just before this version of a table was. Empty if they
   * have expired, or lack the table.
   */
  public Optional<Snapshot> replacedBy(String table, TableVersion version) {
    return first(table, version)
        .map(run -> byRun.lowerEntry(run.getKey()))
        .map(Map.Entry::getValue)
        .filter(before -> before.tables().containsKey(table));
  }

  private Optional<Map.Entry<String, Snapshot>> first(String table, TableVersion version) {
    return byRun.entrySet().stream()
        .filter(
            run -> {
              TableVersion own = run.getValue().tables().get(table);
              return own != null && own.runId().equals(version.runId());
            })
        .findFirst();
  }
}
