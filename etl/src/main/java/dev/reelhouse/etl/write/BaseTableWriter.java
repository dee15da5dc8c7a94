package dev.reelhouse.etl.write;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.not;

import dev.reelhouse.etl.check.StoredTables;
import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.etl.clean.ParsedRow;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.Workers;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.write.Draft;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** Stages the batches as the base tables and {@code rejected_rows}, and verifies the row counts. */
public final class BaseTableWriter implements AutoCloseable {
  private static final String REJECTED = "rejected_rows";

  /** Tables that are not created empty if a table of the user's own already has their name. */
  private static final Set<String> OPTIONAL =
      Set.of(Table.EVENTS.toString(), KeyTable.USERS.table(), KeyTable.MOVIES.table());

  private final StoredTables tables;
  private final List<Batch> batches;
  private final boolean append;
  private final Set<Table> replacedTables;
  private final Map<Table, AppendMerge> merges = new EnumMap<>(Table.class);

  private final List<AttributeTable> attributes = new ArrayList<>();
  private @Nullable EventFiles eventFiles;

  /**
   * Creates a writer, which appends if {@code replacedTables} is empty. An append is compared with
   * the stored rows here, which excludes the batches' rows that are already stored.
   */
  public BaseTableWriter(StoredTables tables, List<Batch> batches, Set<Table> replacedTables) {
    this.tables = tables;
    this.batches = batches;
    this.append = replacedTables.isEmpty();
    this.replacedTables = replacedTables;
    for (Table table : List.of(Table.MOVIES, Table.USERS)) {
      attributes.add(
          new AttributeTable(
              tables,
              table,
              batches.stream().filter(batch -> batch.table() == table).findAny(),
              replacedTables.contains(table)));
    }
    for (Batch batch : batches) {
      boolean joinsStoredRows = append && tables.rowCount(batch.table()) > 0;
      if (batch.table() == Table.EVENTS) {
        eventFiles = new EventFiles(tables, batch);
        if (joinsStoredRows) {
          batch.excluded().unchanged().addAll(eventFiles.storedAlready());
        }
      } else if (joinsStoredRows && batch.table() == Table.TAGS) {
        batch.excluded().unchanged().addAll(StoredCopies.of(tables, batch).paired());
      }
      if (joinsStoredRows) {
        merges.put(batch.table(), new AppendMerge(tables, batch));
      }
    }
  }

  /** The rows that a table will have, if the load overwrites any of its stored ones. */
  public Optional<Dataset<Row>> overwritten(Table table) {
    if (!replacedTables.contains(table)) {
      // An append can overwrite rows only in a table that has a key.
      return Optional.ofNullable(merges.get(table))
          .filter(merge -> !table.key().isEmpty())
          .map(AppendMerge::result);
    }
    return Optional.of(
        batches.stream()
            .filter(batch -> batch.table() == table)
            .findAny()
            .map(batch -> Frames.rows(tables, batch))
            .orElseGet(() -> tables.read(table).limit(0)));
  }

  /** Stages the base tables, and the new text ids beside them. */
  public void stage(Draft draft, Map<KeyTable, NewKeys> keys) {
    List<Runnable> jobs = new ArrayList<>();
    batches.forEach(batch -> jobs.add(() -> stageTable(draft, batch)));
    Optional.ofNullable(eventFiles)
        .ifPresent(files -> jobs.add(() -> files.stage(draft, merges.containsKey(Table.EVENTS))));
    for (Table table : Table.values()) {
      if (batches.stream().noneMatch(batch -> batch.table() == table)) {
        jobs.add(() -> stageAbsent(draft, table.toString(), replacedTables.contains(table)));
      }
    }
    for (KeyTable ids : KeyTable.values()) {
      NewKeys added = keys.get(ids);
      jobs.add(
          added == null ? () -> stageAbsent(draft, ids.table(), false) : () -> added.stage(draft));
    }
    attributes.forEach(table -> jobs.add(() -> table.stage(draft)));
    jobs.add(() -> stageRejected(draft));
    Workers.runAll(jobs);
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(eventFiles == null ? List.of() : eventFiles.warnings());
    attributes.forEach(table -> warnings.addAll(table.warnings()));
    return warnings;
  }

  public List<AttributeTable> attributes() {
    return attributes;
  }

  /** Returns the number of stored rows that new ones superseded. */
  public long replaced(Table table) {
    AppendMerge merge = merges.get(table);
    return merge == null ? 0 : merge.replaced();
  }

  @Override
  public void close() {
    merges.values().forEach(AppendMerge::close);
  }

  private void stageTable(Draft draft, Batch batch) {
    String table = batch.table().toString();
    AppendMerge merge = merges.get(batch.table());
    if (merge == null) {
      reconcile(table, batch.loaded(), draft.stage(table, Frames.rowsInFiles(tables, batch)));
    } else if (batch.loaded() > 0) {
      reconcile(
          table, draft.rowCount(table) + batch.loaded() - merge.replaced(), merge.stage(draft));
    }
  }

  /** Makes sure that a table with no new rows exists, and empties it if it is being replaced. */
  private static void stageAbsent(Draft draft, String table, boolean replace) {
    if (replace && table.equals(Table.EVENTS.toString()) && draft.rowCount(EventFiles.TABLE) > 0) {
      draft.stage(EventFiles.TABLE, List.of());
    }
    if ((replace && draft.rowCount(table) > 0) || draft.version(table).isEmpty()) {
      try {
        draft.stage(table, List.of());
      } catch (RefusedException foreign) {
        if (!OPTIONAL.contains(table)) {
          throw foreign;
        }
      }
    }
  }

  private void stageRejected(Draft draft) {
    long count =
        batches.stream().mapToLong(batch -> batch.rejected() + replaced(batch.table())).sum();
    long earlier = draft.rowCount(REJECTED);
    boolean keepsNone = earlier == 0 || replacedTables.size() == Table.values().length;
    if (count == 0 && (keepsNone || append)) {
      stageAbsent(draft, REJECTED, !append);
    } else if (keepsNone) {
      reconcile(REJECTED, count, draft.stage(REJECTED, Frames.inFiles(newlyRejected(), count)));
    } else {
      addToRejected(draft, earlier + count);
    }
  }

  /** Adds to the rejected rows that are kept. Appending a file twice records its rows once. */
  private void addToRejected(Draft draft, long mostRows) {
    Object[] replaced = replacedTables.stream().map(Table::toString).toArray();
    Dataset<Row> kept = draft.read(REJECTED).where(not(col("tableName").isin(replaced)));
    if (!append) {
      draft.stage(REJECTED, Frames.inFiles(kept.union(newlyRejected()), mostRows));
      return;
    }
    Dataset<Row> added = newlyRejected().exceptAll(kept);
    if (!added.isEmpty()) {
      draft.append(REJECTED, added);
    }
  }

  private Dataset<Row> newlyRejected() {
    JavaRDD<Row> rows =
        Stream.concat(
                batches.stream().map(BaseTableWriter::rejectedRows),
                merges.values().stream().map(AppendMerge::replacedRows))
            .reduce(JavaRDD::union)
            .orElseThrow();
    return tables.spark().createDataFrame(rows, tables.schema().columns(REJECTED));
  }

  private static JavaRDD<Row> rejectedRows(Batch batch) {
    String table = batch.table().toString();
    List<String> files = batch.fileNames();
    return batch
        .rejections()
        .map(
            row ->
                RowFactory.create(
                    table,
                    files.get(ParsedRow.file(row.position())),
                    ParsedRow.line(row.position()),
                    row.fault().reason(),
                    row.isForgotten() ? null : row.text()));
  }

  private static void reconcile(String table, long expected, TableVersion written) {
    if (written.rowCount() != expected) {
      throw new ReelhouseException(
          "Cannot load "
              + table
              + ": "
              + Wording.count(written.rowCount(), "row")
              + " written, not "
              + expected
              + ". If the input changed while it was read, load it again.");
    }
  }
}
