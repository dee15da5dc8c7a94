package dev.reelhouse.warehouse.versions;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.RunIds;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.lease.WriteLease;
import dev.reelhouse.warehouse.retention.KeptRun;
import dev.reelhouse.warehouse.retention.Retention;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * From format version 1, which kept two versions and had no record of runs or folders. No table's
 * file changes, and the warehouse has version 1 until its next commit.
 */
final class Migration {
  private final WarehouseFiles warehouse;
  private final Manifest manifest;
  private final KeptRuns keptRuns;
  private final Map<KeptRun, Map<String, StoredTable>> runs = new LinkedHashMap<>();

  /** Each of the two versions is named after the last run that wrote one of its tables. */
  Migration(WarehouseFiles warehouse, Manifest manifest) {
    this.warehouse = warehouse;
    this.manifest = manifest;
    this.keptRuns = new KeptRuns(warehouse);
    Map<String, String> commands = new HashMap<>();
    StoredTable record = manifest.current().get("runs");
    if (record != null && keptRuns.size("runs", record) > 0) {
      warehouse
          .snapshot(manifest)
          .scan(
              "runs", run -> commands.put(run.getString("runId", 0), run.getString("command", 0)));
    }
    for (Map<String, StoredTable> tables : List.of(manifest.previous(), manifest.data())) {
      tables.values().stream()
          .map(table -> table.version().runId())
          .max(Comparator.naturalOrder())
          .ifPresent(
              runId -> {
                runs.keySet().removeIf(run -> run.runId().equals(runId));
                String command = commands.getOrDefault(runId, "");
                runs.put(keptRuns.describe(runId, command, RunIds.time(runId), tables), tables);
              });
    }
  }

  Retention retention() {
    return new Retention(Retention.DEFAULT.keepSeconds(), List.copyOf(runs.keySet()), Map.of());
  }

  /** Every folder that is there gets its grace time, since a query may be reading any of them. */
  Retention prepare(WriteLease lease) throws IOException {
    Retention retention = Retention.DEFAULT.inUse(CleanUp.stored(warehouse, manifest.tableNames()));
    // An attempt that was cut short may have left files that no longer hold.
    keptRuns.removeAllBut(lease, List.of());
    for (Map.Entry<KeptRun, Map<String, StoredTable>> run : runs.entrySet()) {
      retention = keptRuns.add(lease, retention, run.getKey(), run.getValue());
    }
    return retention;
  }
}
