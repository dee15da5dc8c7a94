package dev.reelhouse.warehouse.versions;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.ManifestLog;
import dev.reelhouse.warehouse.StepRecord;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.lease.WriteLease;
import dev.reelhouse.warehouse.retention.KeptRun;
import dev.reelhouse.warehouse.retention.Retention;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;

/**
 * A journal of files that are to take the place of stored ones, in any version of any table.
 *
 * <p>A run writes the files and the journal in its scratch folder, and commits them by naming
 * itself in the manifest, under {@link #PENDING}. Whoever takes the lease next, normally that same
 * run, applies the journal before anything else. Each step of that may be repeated.
 *
 * @param files the name in {@link #folder} of each new file, by the path that it replaces, relative
 *     to the database's folder
 * @param rowCounts the new row count of each changed version, by its {@link #key}
 * @param steps the manifest's record of steps from then on
 */
public record ReplacedFiles(
    Map<String, String> files, Map<String, Long> rowCounts, Map<String, StepRecord> steps) {
  /** The name under which the manifest remembers the run whose journal is yet to be applied. */
  public static final String PENDING = "replacedFiles";

  private static final String JOURNAL = "journal.json";

  public static Path folder(WarehouseFiles warehouse, String runId) {
    return new Path(new Path(warehouse.scratchFolder(), runId), "replacements");
  }

  public static String key(String table, StoredTable stored) {
    return table + "/" + stored.version().runId();
  }

  public static boolean arePending(Manifest manifest) {
    return manifest.remembered().containsKey(PENDING);
  }

  public void store(WriteLease lease) throws IOException {
    Path folder = folder(lease.warehouse(), lease.runId());
    lease.warehouse().fs().mkdirs(folder);
    lease.store(this, new Path(folder, JOURNAL));
  }

  /** Applies the journal that the manifest has committed, if any, and returns the new manifest. */
  static Manifest finish(WriteLease lease, Manifest manifest) throws IOException {
    if (!(manifest.remembered().get(PENDING) instanceof String runId)) {
      return manifest;
    }
    Path folder = folder(lease.warehouse(), runId);
    ReplacedFiles journal;
    try (InputStream in = lease.warehouse().fs().open(new Path(folder, JOURNAL))) {
      journal = ManifestLog.json().readValue(in, ReplacedFiles.class);
    } catch (FileNotFoundException scratchWasEmptied) {
      journal = new ReplacedFiles(Map.of(), Map.of(), manifest.steps());
    }
    journal.place(lease.warehouse(), folder);
    Map<String, Object> remembered = new TreeMap<>(manifest.remembered());
    remembered.remove(PENDING);
    Manifest next =
        new Manifest(
            manifest.format(),
            manifest.sequence(),
            journal.recount(manifest.current()),
            journal.recount(manifest.previous()),
            journal.steps(),
            journal.recountKeptRuns(lease, manifest.retention()),
            remembered,
            Map.of(),
            manifest.owner());
    // The manifest before the last is kept to fall back on, so it has to describe the new files
    // too.
    return lease.commit(lease.commit(next));
  }

  /**
   * Renames the files. This needs no fencing: each rename can happen only once, and is committed.
   */
  private void place(WarehouseFiles warehouse, Path folder) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path replacement = new Path(folder, file.getValue());
      Path target = new Path(warehouse.root(), file.getKey());
      if (warehouse.fs().exists(replacement) && warehouse.fs().exists(target)) {
        warehouse.replace(replacement, target);
      }
    }
  }

  private Retention recountKeptRuns(WriteLease lease, Retention retention) throws IOException {
    KeptRuns kept = new KeptRuns(lease.warehouse());
    List<KeptRun> runs = new ArrayList<>();
    for (KeptRun run : retention.runs()) {
      Map<String, StoredTable> tables = recount(kept.tables(retention, run.runId()));
      kept.replace(lease, run.runId(), tables);
      Instant end = Instant.ofEpochSecond(run.endedAt());
      runs.add(lease.warehouse().describe(run.runId(), run.command(), end, tables));
    }
    return new Retention(retention.keepSeconds(), runs, retention.folders());
  }

  private Map<String, StoredTable> recount(Map<String, StoredTable> tables) {
    Map<String, StoredTable> recounted = new TreeMap<>(tables);
    recounted.replaceAll(
        (table, stored) -> {
          TableVersion old = stored.version();
          return new StoredTable(
              new TableVersion(
                  old.runId(),
                  rowCounts.getOrDefault(key(table, stored), old.rowCount()),
                  old.layer(),
                  old.columns(),
                  old.comment(),
                  old.key(),
                  old.reads()),
              stored.folder());
        });
    return recounted;
  }
}
