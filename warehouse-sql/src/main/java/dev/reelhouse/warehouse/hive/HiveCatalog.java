package dev.reelhouse.warehouse.hive;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.definition.TableDefinition;
import dev.reelhouse.warehouse.lease.LostLeaseException;
import dev.reelhouse.warehouse.lease.WriteLease;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Points the metastore's external tables at the versions in a manifest. It looks up only
 * Reelhouse's own table names, so other tables may share the database. A session with no metastore
 * leaves the switch to the next session that has one.
 */
public final class HiveCatalog {
  private static final String TRIAL = "reelhouse_trial_of_a_table";

  private final WarehouseFiles warehouse;
  private final boolean hasMetastore;
  private final HiveTables tables;

  /** Loads the named tables from the metastore. The names are in lower case. */
  public HiveCatalog(SparkSession spark, WarehouseFiles warehouse, Set<String> names) {
    this.warehouse = warehouse;
    this.hasMetastore = spark.conf().get("spark.sql.catalogImplementation").equals("hive");
    this.tables = new HiveTables(spark, warehouse);
    if (hasMetastore) {
      // A client that is too old for the metastore fails here, and not after a commit.
      spark.sharedState().externalCatalog().tableExists(warehouse.database(), "runs");
      tables.load(withTrial(names));
    }
  }

  public synchronized void requireNotForeign(String table) {
    if (tables.isForeign(key(table))) {
      throw new RefusedException(
          "Cannot write "
              + warehouse.database()
              + "."
              + table
              + ": a table of that name exists"
              + " that Reelhouse did not create. Rename it, or choose another --database.");
    }
  }

  /**
   * Tests a new or changed definition by creating it under a trial name, since only the metastore
   * knows all its limits.
   */
  public synchronized void requireAccepted(
      WriteLease lease, TableDefinition table, TableVersion version) {
    if (!hasMetastore || tables.hasDefinition(key(table.name()), version)) {
      return;
    }
    try {
      tables.tryOut(
          TRIAL, version, warehouse.folder(table.name(), version.runId()), lease::requireHeld);
    } catch (Exception e) {
      lease.requireHeld();
      throw new RefusedException(
          "Cannot publish "
              + table.file()
              + ": the metastore refuses it: "
              + Wording.cause(e).replace(TRIAL, table.name())
              + ". Give the table names, types and comments that Hive can hold.",
          e);
    }
  }

  public boolean agreesWith(Manifest manifest) {
    return behind(manifest).isEmpty();
  }

  /** Returns the folders that Hive's tables point at, relative to the database's folder. */
  public Set<String> folders() {
    return tables.folders();
  }

  /**
   * Switches every table that it can to the manifest's version. It is idempotent, so it also
   * finishes a switch that a crash interrupted.
   *
   * @return the cause of each refusal by the metastore, by lower-case table name
   */
  public Map<String, String> follow(WriteLease lease, Manifest manifest) {
    Map<String, String> refused = new TreeMap<>();
    for (String table : behind(manifest)) {
      point(lease, table, stored(manifest, table)).ifPresent(cause -> refused.put(table, cause));
    }
    return refused;
  }

  /** Switches one table. Returns the cause if the metastore refuses. */
  private Optional<String> point(WriteLease lease, String table, @Nullable StoredTable stored) {
    AtomicBoolean sent = new AtomicBoolean();
    Optional<String> refusal = Optional.empty();
    try {
      tables.point(
          table,
          stored,
          lease.runId(),
          () -> {
            lease.requireHeld();
            sent.set(true);
          });
    } catch (Exception e) {
      refusal = Optional.of(Wording.cause(e));
    }
    try {
      lease.requireHeld();
    } catch (LostLeaseException e) {
      if (sent.get()) {
        repairLateChange(table, lease.runId());
      }
      throw e;
    }
    return refusal.filter(cause -> !agreesOnReload(table, stored));
  }

  /** Checks a table again after an error: a call can fail after the metastore has applied it. */
  private boolean agreesOnReload(String table, @Nullable StoredTable stored) {
    try {
      tables.load(Set.of(table));
      return tables.agrees(table, stored);
    } catch (Exception unreachable) {
      return false;
    }
  }

  /**
   * Points a table back at the latest manifest after this writer has lost its lease. CREATE and
   * DROP cannot be conditional, and Hive 3 ignores all conditions, so a call that was in flight may
   * have been applied after the next writer's.
   */
  private void repairLateChange(String table, String lease) {
    Manifest latest = warehouse.published();
    for (long seen = -1; seen != latest.sequence(); latest = warehouse.published()) {
      seen = latest.sequence();
      tables.load(Set.of(table));
      StoredTable stored = stored(latest, table);
      if (!tables.agrees(table, stored)) {
        AddedFiles.place(warehouse, latest);
        tables.point(table, stored, lease, () -> {});
      }
    }
  }

  private List<String> behind(Manifest manifest) {
    return withTrial(manifest.tableNames()).stream()
        .filter(table -> hasMetastore && !tables.agrees(table, stored(manifest, table)))
        .toList();
  }

  private static @Nullable StoredTable stored(Manifest manifest, String table) {
    return manifest.current().entrySet().stream()
        .filter(entry -> key(entry.getKey()).equals(table))
        .map(Map.Entry::getValue)
        .findAny()
        .orElse(null);
  }

  private static Set<String> withTrial(Set<String> names) {
    Set<String> all = new TreeSet<>(names);
    all.add(TRIAL);
    return all;
  }

  private static String key(String table) {
    return table.toLowerCase(Locale.ROOT);
  }
}
