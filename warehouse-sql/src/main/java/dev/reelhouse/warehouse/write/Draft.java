package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.CheckResult;
import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.definition.Check;
import dev.reelhouse.warehouse.definition.Lineage;
import dev.reelhouse.warehouse.definition.TableDefinition;
import dev.reelhouse.warehouse.hive.HiveCatalog;
import dev.reelhouse.warehouse.lease.WriteLease;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** One run's view of the warehouse: the published tables, overlaid with those it has written. */
public final class Draft {
  private final SparkSession spark;

  private final Schema schema;
  private final Map<String, StoredTable> base;
  private final WriteLease lease;
  final Instant start;
  private final HiveCatalog catalog;
  private final Staging staging;
  private final Lineage lineage;
  private final Steps steps;
  private final Map<String, StoredTable> staged = new ConcurrentSkipListMap<>();
  private final Map<String, StoredTable> audited = new ConcurrentSkipListMap<>();
  private final Map<String, UnaryOperator<Dataset<Row>>> revised = new ConcurrentSkipListMap<>();
  private final DraftChecks checks = new DraftChecks(this);
  boolean synthetic;

  Draft(
      SparkSession spark,
      Schema schema,
      WriteLease lease,
      Manifest published,
      HiveCatalog catalog,
      Instant start) {
    this.spark = spark;

    this.schema = schema;
    this.base = new ConcurrentSkipListMap<>(published.current());
    this.lease = lease;
    this.start = start;
    this.catalog = catalog;
    this.staging = new Staging(spark, lease.warehouse(), lease.runId());
    this.lineage = new Lineage(spark, schema.definitions(), lease.warehouse().database());
    this.steps = new Steps(this, lease, published);
  }

  public SparkSession spark() {
    return spark;
  }

  public Schema schema() {
    return schema;
  }

  public Steps steps() {
    return steps;
  }

  public String runId() {
    return lease.runId();
  }

  /** Records in {@code runs} that the ratings which this run loads are the generated sample. */
  public void markSynthetic() {
    synthetic = true;
  }

  /** Returns a folder that executors can reach. It is removed after this run, or by the next. */
  public Path scratchFolder() {
    return new Path(lease.warehouse().scratchFolder(), runId());
  }

  /** Returns the tables that a commit would publish now, for reading without Spark. */
  public Snapshot snapshot() {
    return lease.warehouse().snapshot(tables());
  }

  /** Returns the newest version of a table: staged, audited or published. */
  public Optional<TableVersion> version(String table) {
    return stored(table).map(StoredTable::version);
  }

  /** Returns the row count of the newest version; 0 if the table has never been written. */
  public long rowCount(String table) {
    return version(table).map(TableVersion::rowCount).orElse(0L);
  }

  /** Returns the rows of the newest version; none if the table has never been written. */
  public Dataset<Row> read(String table) {
    expose(table);
    return spark.table(table);
  }

  /** Returns the rows in some of a table's {@link #files}. */
  public Dataset<Row> read(String table, List<FileStatus> files) {
    return staging.readPaths(
        schema.table(table, version(table)), files.stream().map(FileStatus::getPath).toList());
  }

  /** Returns the Parquet files of the newest version. */
  public List<FileStatus> files(String table) {
    return stored(table).map(newest -> staging.files(table, newest)).orElse(List.of());
  }

  /** Returns the cost model for a {@link #revise} of the table. */
  public RevisionCost costOfRevising(String table) {
    return new RevisionCost(files(table), staging.carried().canLink());
  }

  /** Writes a new, unpublished version, once per run. Columns are matched by name and cast. */
  public TableVersion stage(String table, Dataset<Row> rows) {
    TableVersion version = write(table, rows);
    staged.put(table, StoredTable.inOwnFolder(version));
    staging.hide(table);
    return version;
  }

  /** Stages rows whose values are in the order of the table's columns. */
  public TableVersion stage(String table, List<Row> rows) {
    return stage(table, spark.createDataFrame(rows, schema.columns(table)));
  }

  /**
   * Stages a table with some of its {@link #files} replaced by these rows, even if it is already
   * staged. On HDFS the other files are copied, unless none is replaced and the rows are in one
   * partition.
   *
   * @param affected selects, from the whole table, the new rows and all that share a key with one.
   *     Row and key checks skip the others, which have passed them before.
   */
  public TableVersion revise(
      String table,
      List<FileStatus> replaced,
      Dataset<Row> rows,
      UnaryOperator<Dataset<Row>> affected) {
    Optional<StoredTable> before = stored(table);
    if (before.isEmpty()) {
      return stage(table, rows);
    }
    List<FileStatus> files = files(table);
    StoredTable after;
    try {
      after = staging.complete(table, write(table, rows), before.get(), files, replaced);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (staged.put(table, after) == null) {
      revised.put(table, affected);
    } else {
      revised.remove(table);
    }
    staging.hide(table);
    return after.version();
  }

  /** Stages a table with these rows appended. They must be few enough for one file. */
  public TableVersion append(String table, Dataset<Row> rows) {
    List<FileStatus> merged = costOfRevising(table).filesToRewrite(Set.of());
    return revise(table, merged, read(table, merged).union(rows).coalesce(1), all -> all);
  }

  public TableVersion append(String table, List<Row> rows) {
    return append(table, spark.createDataFrame(rows, schema.columns(table, version(table))));
  }

  /**
   * Runs the checks of the tables staged since the last audit.
   *
   * @throws ReelhouseException if a check fails
   */
  public List<CheckResult> audit() {
    return audit(Map.of());
  }

  public List<CheckResult> audit(Map<String, Object> parameters) {
    return audit(parameters, DraftChecks.ROWS_AND_KEYS);
  }

  /** Audits a stream batch without a full scan: foreign keys are also checked on affected rows. */
  public List<CheckResult> auditBatch() {
    return audit(Map.of(), DraftChecks.ROWS_AND_KEYS.or(DraftChecks.FOREIGN_KEYS));
  }

  private List<CheckResult> audit(Map<String, Object> parameters, Predicate<Check> onAffected) {
    List<TableDefinition> tables = staged.keySet().stream().map(schema::table).toList();
    List<CheckResult> results = checks.run(tables, revised, onAffected, parameters);
    revised.clear();
    audited.putAll(staged);
    staged.clear();
    return results;
  }

  public DraftChecks checks() {
    return checks;
  }

  /** Withdraws the published tables that no SQL file defines, and returns their names. */
  public List<String> withdrawUndefined() {
    List<String> tables = base.keySet().stream().filter(Predicate.not(schema::stores)).toList();
    tables.forEach(base::remove);
    return tables;
  }

  /** Makes a table readable by name in SQL. */
  public synchronized void expose(String table) {
    if (!staging.shows(table)) {
      staging.show(table, readStored(table));
    }
  }

  public Staging staging() {
    return staging;
  }

  public Lineage lineage() {
    return lineage;
  }

  Dataset<Row> readStored(String table) {
    return staging.read(schema.table(table, version(table)), stored(table).orElse(null));
  }

  void putAudited(Map<String, StoredTable> tables) {
    audited.putAll(tables);
    tables.keySet().forEach(staging::hide);
  }

  Map<String, StoredTable> audited() {
    return new TreeMap<>(audited);
  }

  /** Returns the tables that a commit would publish. */
  Map<String, StoredTable> tables() {
    Map<String, StoredTable> tables = new TreeMap<>(base);
    tables.putAll(audited);
    return tables;
  }

  /** Discards all staged and audited tables, and starts again from the given ones. */
  void reset(Map<String, StoredTable> tables) {
    discardUnaudited();
    staging.close();
    audited.clear();
    base.clear();
    base.putAll(tables);
  }

  void discardUnaudited() {
    staged.keySet().forEach(staging::hide);
    staged.clear();
    revised.clear();
  }

  private Optional<StoredTable> stored(String table) {
    return Optional.ofNullable(staged.get(table))
        .or(() -> Optional.ofNullable(audited.get(table)))
        .or(() -> Optional.ofNullable(base.get(table)));
  }

  private TableVersion write(String table, Dataset<Row> rows) {
    catalog.requireNotForeign(table);
    TableDefinition definition = schema.table(table, rows.schema());
    TableVersion version = staging.write(definition, lineage.storedReads(definition), rows);
    if (!schema.isBuiltIn(table)) {
      catalog.requireAccepted(lease, definition, version);
    }
    return version;
  }
}
