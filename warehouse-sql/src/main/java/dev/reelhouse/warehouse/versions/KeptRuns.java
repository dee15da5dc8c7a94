package dev.reelhouse.warehouse.versions;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.ManifestLog;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.Upgrade;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.lease.WriteLease;
import dev.reelhouse.warehouse.retention.KeptRun;
import dev.reelhouse.warehouse.retention.Retention;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Stores the tables of each rollback point, in one JSON file for each run. Deleting that file ends
 * the run's retention, so its folders may be removed before a manifest records that.
 */
public final class KeptRuns {
  private final WarehouseFiles warehouse;

  private record Tables(Map<String, StoredTable> tables) {}

  public KeptRuns(WarehouseFiles warehouse) {
    this.warehouse = warehouse;
  }

  /**
   * Returns the latest manifest in the current format, for a writer to build on. It first finishes
   * any {@link ReplacedFiles} that the manifest has committed.
   */
  public static Manifest open(WriteLease lease) throws IOException {
    WarehouseFiles files = lease.warehouse();
    Manifest manifest = files.published().requireOf(files);
    KeptRuns kept = new KeptRuns(files);
    Optional<Map<KeptRun, Map<String, StoredTable>>> unrecorded =
        Upgrade.unrecordedRuns(files, manifest);
    return ReplacedFiles.finish(
        lease,
        manifest.with(
            unrecorded.isPresent()
                ? kept.addAll(lease, manifest, unrecorded.get())
                : kept.stillThere(manifest.retention())));
  }

  /**
   * Starts the record of runs. Every folder gets a grace period, since a query may be reading it.
   */
  private Retention addAll(
      WriteLease lease, Manifest manifest, Map<KeptRun, Map<String, StoredTable>> runs)
      throws IOException {
    Retention retention = Retention.DEFAULT.inUse(CleanUp.stored(warehouse, manifest.tableNames()));
    // An attempt that was interrupted may have left files that are out of date.
    removeAllBut(lease, List.of());
    for (Map.Entry<KeptRun, Map<String, StoredTable>> run : runs.entrySet()) {
      retention = add(lease, retention, run.getKey(), run.getValue());
    }
    return retention;
  }

  /** Returns the tables of a retained run, or throws if the run is not retained. */
  public Map<String, StoredTable> tables(Retention retention, String runId) throws IOException {
    new KeptVersions(warehouse.database(), retention).require(runId);
    try (InputStream in = warehouse.fs().open(file(runId))) {
      return ManifestLog.json().readValue(in, Tables.class).tables();
    }
  }

  /** Stores a run's tables. The run is retained once the returned retention is committed. */
  public Retention add(
      WriteLease lease, Retention retention, KeptRun run, Map<String, StoredTable> tables)
      throws IOException {
    Path file = file(run.runId());
    warehouse.fs().mkdirs(folder());
    if (!warehouse.fs().exists(file)) {
      lease.store(new Tables(tables), file);
    }
    return retention.with(run, StoredTable.folders(tables));
  }

  /** Stores a retained run's tables in place of those that it had. */
  void replace(WriteLease lease, String runId, Map<String, StoredTable> tables) throws IOException {
    lease.storeAgain(new Tables(tables), file(runId));
  }

  /** Deletes the files of all other runs, oldest first, an order that {@link Retention} needs. */
  void removeAllBut(WriteLease lease, List<KeptRun> runs) throws IOException {
    Set<Path> kept = runs.stream().map(run -> file(run.runId())).collect(Collectors.toSet());
    for (FileStatus file : warehouse.list(folder())) {
      if (!kept.contains(file.getPath())) {
        lease.remove(file.getPath());
      }
    }
  }

  Retention stillThere(Retention retention) throws IOException {
    return retention.withOnlyRuns(
        warehouse.list(folder()).stream()
            .map(file -> file.getPath().getName().replace(".json", ""))
            .collect(Collectors.toSet()));
  }

  private Path folder() {
    return new Path(warehouse.stateFolder(), "runs");
  }

  private Path file(String runId) {
    return new Path(folder(), runId + ".json");
  }
}
