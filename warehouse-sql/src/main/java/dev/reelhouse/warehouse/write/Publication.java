package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.Manifest.UnpublishedStep;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.hive.AddedFiles;
import dev.reelhouse.warehouse.hive.HiveCatalog;
import dev.reelhouse.warehouse.lease.LostLeaseException;
import dev.reelhouse.warehouse.lease.WriteLease;
import dev.reelhouse.warehouse.retention.KeptRun;
import dev.reelhouse.warehouse.retention.Retention;
import dev.reelhouse.warehouse.versions.CleanUp;
import dev.reelhouse.warehouse.versions.KeptRuns;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.sql.SparkSession;

/** Updates the manifest, the metastore and the stored folders in a safe order during one lease. */
final class Publication {
  private final WriteLease lease;
  private final WarehouseFiles warehouse;
  private final Clock clock;
  private final Progress progress;
  private final Set<String> names;
  private final HiveCatalog catalog;
  private Manifest manifest;

  /** Finishes the previous writer's switch of the Hive tables, if that was interrupted. */
  Publication(
      SparkSession spark,
      Schema schema,
      WriteLease lease,
      Manifest published,
      Clock clock,
      Progress progress)
      throws IOException {
    this.lease = lease;
    this.warehouse = lease.warehouse();
    this.clock = clock;
    this.progress = progress;
    this.manifest = published;
    this.names = new HashSet<>(schema.storedTables());
    names.addAll(manifest.tableNames());
    this.catalog = new HiveCatalog(spark, warehouse, names);
    catalog.requireNotForeign(RunRecord.RUNS);
    catalog.requireNotForeign(RunRecord.CHECKS);
    manifest = manifest.with(manifest.retention().inUse(catalog.folders()));
    AddedFiles.place(warehouse, manifest);
    // A table that the metastore refuses here is retried, and reported, after the commit.
    catalog.follow(lease, manifest);
  }

  Manifest manifest() {
    return manifest;
  }

  HiveCatalog catalog() {
    return catalog;
  }

  void keep(Duration time) {
    manifest = manifest.with(manifest.retention().keeping(time));
  }

  /** Finds the tables with deleted files, and omits them from the run's starting manifest. */
  LostTables excludeLostTables() {
    LostTables lost = LostTables.among(warehouse, manifest.current());
    if (!lost.tables().isEmpty()) {
      progress.warn("Some " + lost.describe() + ".");
      Map<String, StoredTable> tables = new TreeMap<>(manifest.current());
      tables.keySet().removeAll(lost.tables().keySet());
      manifest = manifest.withCurrent(tables);
    }
    return lost;
  }

  /** Removes expired versions. Needs no commit or free space, so it also works on a full disk. */
  void removeExpired() throws IOException {
    manifest = manifest.expired(clock.instant());
    removeGarbage();
  }

  void removeGarbage() throws IOException {
    CleanUp.run(lease, manifest, names, progress);
  }

  /** Removes a failed run's files, so that the failure can be recorded even if the disk is full. */
  void removeFailedWork(Draft draft) throws IOException {
    Retention kept = manifest.retention();
    for (UnpublishedStep step : draft.steps().unpublished().values()) {
      kept = kept.inUse(StoredTable.folders(step.tables()));
    }
    CleanUp.run(lease, manifest.with(kept), names, progress);
  }

  /**
   * Commits the draft's audited tables by writing a new manifest.
   *
   * @param keptAs the command's name, if the run is to be a rollback point
   * @param undoable whether a plain rollback should return to the tables from before this commit
   */
  void commit(Draft draft, Optional<String> keptAs, boolean undoable) throws IOException {
    for (Map.Entry<String, StoredTable> table : draft.audited().entrySet()) {
      if (table.getValue().addsToFolder()) {
        AddedFiles.prepare(warehouse, table.getKey(), table.getValue());
      }
    }
    Map<String, StoredTable> tables = draft.tables();
    Map<String, StoredTable> data = StoredTable.withoutHistory(tables);
    Retention retention = manifest.retention().inUse(StoredTable.folders(tables));
    if (keptAs.isPresent() && !data.isEmpty()) {
      KeptRuns runs = new KeptRuns(warehouse);
      KeptRun run = warehouse.describe(lease.runId(), keptAs.get(), clock.instant(), data);
      retention = runs.add(lease, retention, run, data);
    }
    boolean sameInputs = RunRecord.without(tables).equals(RunRecord.without(manifest.current()));
    Map<String, StoredTable> previous = undoable ? manifest.data() : manifest.previous();
    manifest =
        lease.commit(
            new Manifest(
                Manifest.FORMAT,
                manifest.sequence(),
                tables,
                previous,
                draft.steps().done(),
                retention,
                draft.steps().remembered(),
                sameInputs ? draft.steps().unpublished() : Map.of(),
                Manifest.Owner.of(warehouse)));
  }

  /**
   * Switches Hive's tables and cleans up after the commit. If this writer dies first, the next one
   * does it.
   *
   * @return the cause of each refusal by the metastore, by lower-case table name
   */
  Map<String, String> finish() {
    Map<String, String> refused = Map.of();
    try {
      refused = switchTables();
      startGracePeriods();
      removeGarbage();
    } catch (LostLeaseException e) {
      progress.warn(
          "Run " + lease.runId() + " is published, and another writer has since taken over.");
    } catch (IOException | UncheckedIOException e) {
      progress.warn(
          "Cannot remove old versions: " + Wording.cause(e) + ". The next write tries again.");
    }
    return refused;
  }

  /** Words the refusals that {@link #finish} returns. */
  static String refusal(Map<String, String> refused) {
    return "Cannot switch "
        + String.join(", ", refused.keySet())
        + " in the metastore: "
        + refused.values().iterator().next()
        + ". All else is published. Once the cause is fixed, the next write or `reelhouse sql`"
        + " switches it. `reelhouse rollback` undoes the run.";
  }

  private Map<String, String> switchTables() {
    try {
      AddedFiles.place(warehouse, manifest);
      return catalog.follow(lease, manifest);
    } catch (UncheckedIOException e) {
      throw new ReelhouseException(
          "Cannot switch Hive's tables to run "
              + lease.runId()
              + ", which is published: "
              + Wording.cause(e)
              + ". The next write or `reelhouse sql` finishes the switch.",
          e);
    }
  }

  /**
   * Starts the grace period of the replaced folders. This takes a second commit, because the period
   * must not begin until the metastore has stopped pointing at a folder.
   */
  private void startGracePeriods() throws IOException {
    Set<String> used = new HashSet<>(StoredTable.folders(manifest.current()));
    used.addAll(catalog.folders());
    Instant now = clock.instant();
    manifest =
        lease.commit(manifest.with(manifest.retention().replacedAllBut(used, now)).expired(now));
  }
}
