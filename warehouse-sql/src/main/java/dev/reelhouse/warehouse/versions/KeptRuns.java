package dev.reelhouse.warehouse.versions;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.ManifestLog;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.lease.WriteLease;
import dev.reelhouse.warehouse.retention.KeptRun;
import dev.reelhouse.warehouse.retention.Retention;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * The tables of each run that can be returned to, a file for each run. Removing that file is what
 * ends a run's keeping, so its folders may go before any manifest says so.
 */
public final class KeptRuns {
  private final WarehouseFiles warehouse;

  private record Tables(Map<String, StoredTable> tables) {}

  public KeptRuns(WarehouseFiles warehouse) {
    this.warehouse = warehouse;
  }

  /** The latest manifest in today's format, for a writer to build on. */
  public static Manifest open(WriteLease lease) throws IOException {
    WarehouseFiles files = lease.warehouse();
    Manifest manifest = files.published().requireOf(files);
    return manifest.with(
        manifest.format() == 1
            ? new Migration(files, manifest).prepare(lease)
            : new KeptRuns(files).stillThere(manifest.retention()));
  }

  /** Refuses a run that is not kept. */
  public Map<String, StoredTable> tables(Retention retention, String runId) throws IOException {
    new KeptVersions(warehouse.database(), retention).require(runId);
    try (InputStream in = warehouse.fs().open(file(runId))) {
      return ManifestLog.json().readValue(in, Tables.class).tables();
    }
  }

  /** Stores a run's tables. It is kept once a manifest with the result is committed. */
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

  public KeptRun describe(
      String runId, String command, Instant end, Map<String, StoredTable> tables) {
    StoredTable ratings = tables.get("ratings");
    return new KeptRun(
        runId,
        command,
        end.getEpochSecond(),
        ratings == null ? 0 : ratings.version().rowCount(),
        tables.entrySet().stream()
            .mapToLong(table -> size(table.getKey(), table.getValue()))
            .sum());
  }

  /** The oldest goes first, as {@link Retention} counts on. */
  void removeAllBut(WriteLease lease, List<KeptRun> runs) throws IOException {
    Set<Path> kept = runs.stream().map(run -> file(run.runId())).collect(Collectors.toSet());
    for (FileStatus file : warehouse.list(folder())) {
      if (!kept.contains(file.getPath())) {
        lease.remove(file.getPath());
      }
    }
  }

  /** A table that someone has deleted must not stand in the way of the run that replaces it. */
  long size(String table, StoredTable stored) {
    try {
      return warehouse.bytes(table, stored);
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof FileNotFoundException) {
        return 0;
      }
      throw e;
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
