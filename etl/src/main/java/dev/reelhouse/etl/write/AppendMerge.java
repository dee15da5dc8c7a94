package dev.reelhouse.etl.write;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.input_file_name;
import static org.apache.spark.sql.functions.lit;

import dev.reelhouse.etl.check.StoredTables;
import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.etl.clean.ExcludedRows;
import dev.reelhouse.etl.clean.ParsedRow;
import dev.reelhouse.etl.clean.RowSet;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.warehouse.LaterRating;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.write.Draft;
import dev.reelhouse.warehouse.write.RevisionCost;
import java.io.Serializable;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.storage.StorageLevel;

/**
 * Appends a batch to its table. The stored rows are scanned once for the new keys. Only the files
 * with a superseded row are rewritten; the others are carried into the new version as they are.
 */
final class AppendMerge implements AutoCloseable {
  private final StoredTables tables;
  private final Batch batch;
  private final String table;

  /** The fields that a file of attributes has no column for, and which keep their stored values. */
  private final Set<Field> absent = EnumSet.noneOf(Field.class);

  private final JavaRDD<Match> matches;
  private final Outcome outcome;

  /** A new row and the stored one with its key. */
  private record Match(long position, boolean same, boolean newer, String file, String storedText)
      implements Serializable {
    boolean replaces() {
      return newer && !same;
    }
  }

  private record Outcome(ExcludedRows excluded, RowSet replacing, Set<String> files)
      implements Serializable {
    Outcome add(Match match) {
      if (match.replaces()) {
        replacing.add(match.position());
        files.add(match.file().substring(match.file().lastIndexOf('/') + 1));
      } else {
        (match.same() ? excluded.unchanged() : excluded.superseded()).add(match.position());
      }
      return this;
    }

    Outcome addAll(Outcome other) {
      excluded.addAll(other.excluded);
      replacing.addAll(other.replacing);
      files.addAll(other.files);
      return this;
    }
  }

  /** Compares the batch with the table, and adds to the batch's excluded rows. */
  AppendMerge(StoredTables tables, Batch batch) {
    this.tables = tables;
    this.batch = batch;
    this.table = batch.table().toString();
    if (batch.hasAttributes()) {
      absent.addAll(batch.table().fields());
      batch.sources().get(0).files().forEach(file -> absent.removeIf(file.columns()::has));
    }
    this.matches = matches().persist(StorageLevel.MEMORY_AND_DISK());
    this.outcome =
        matches.aggregate(
            new Outcome(ExcludedRows.none(), new RowSet(), new HashSet<>()),
            Outcome::add,
            Outcome::addAll);
    batch.excluded().addAll(outcome.excluded());
  }

  long replaced() {
    return outcome.replacing().size();
  }

  /** Returns {@code rejected_rows} rows for the superseded stored rows, with the winner's line. */
  JavaRDD<Row> replacedRows() {
    List<String> files = batch.fileNames();
    String name = table;
    return matches
        .filter(Match::replaces)
        .map(
            match -> {
              long line = ParsedRow.line(match.position());
              String reason =
                  "superseded by line "
                      + line
                      + " of "
                      + files.get(ParsedRow.file(match.position()));
              return RowFactory.create(name, "(stored row)", line, reason, match.storedText());
            });
  }

  /** Returns the whole table as it will be after the append. */
  Dataset<Row> result() {
    return withNewKeys(tables.read(table), "left_anti").unionByName(newRows());
  }

  TableVersion stage(Draft draft) {
    RevisionCost cost = draft.costOfRevising(table);
    // All files of a table have the same columns, since many readers go by the first file's.
    boolean gainsColumns = tables.columns(table).size() < batch.table().fields().size();
    List<FileStatus> rewritten = gainsColumns ? cost.files() : cost.filesToRewrite(outcome.files());
    Dataset<Row> added = newRows();
    Dataset<Row> kept = draft.read(table, rewritten);
    if (replaced() > 0) {
      kept = withNewKeys(kept, "left_anti");
    }
    double share = (double) bytes(rewritten) / bytes(cost.files());
    long stored = draft.rowCount(table);
    long count = batch.loaded() + Math.round(share * stored);
    Dataset<Row> rows = kept.unionByName(added);
    boolean sparesACopy = rewritten.isEmpty() && !cost.canLink();
    return draft.revise(
        table,
        rewritten,
        sparesACopy ? Frames.asAddition(rows, count, stored) : Frames.inFiles(rows, count),
        all -> withNewKeys(all, "left_semi"));
  }

  @Override
  public void close() {
    matches.unpersist(false);
  }

  private JavaRDD<Match> matches() {
    if (batch.table().key().isEmpty()) {
      // A tag or an event never replaces a stored row.
      return JavaSparkContext.fromSparkContext(tables.spark().sparkContext()).emptyRDD();
    }
    List<Field> fields = batch.table().fields();
    Dataset<Row> stored = tables.read(table).withColumn("file", input_file_name());
    Dataset<Row> added = Frames.forJoin(Frames.rowsWithPositions(tables, batch), batch);

    Column text =
        concat_ws(
            ",",
            fields.stream()
                .map(field -> stored.col(field.column()).cast("string"))
                .map(value -> coalesce(value, lit("")))
                .toArray(Column[]::new));
    return stored
        .join(added, Frames.equal(stored, added, batch.table().key()))
        .select(
            added.col(Frames.POSITION),
            fields.stream()
                .map(field -> value(field, added, stored).eqNullSafe(stored.col(field.column())))
                .reduce(Column::and)
                .orElseThrow(),
            time(added),
            time(stored),
            stored.col("file"),
            text)
        .javaRDD()
        .map(
            row ->
                new Match(
                    row.getLong(0),
                    row.getBoolean(1),
                    LaterRating.replaces(row.<Long>getAs(2), row.<Long>getAs(3)),
                    row.getString(4),
                    row.getString(5)));
  }

  /** Returns the batch's rows as they are to be stored. */
  private Dataset<Row> newRows() {
    Dataset<Row> added = Frames.rows(tables, batch);
    if (absent.isEmpty()) {
      return added;
    }
    Dataset<Row> stored = tables.read(table);
    return added
        .join(stored, Frames.equal(added, stored, batch.table().key()), "left")
        .select(
            batch.table().fields().stream()
                .map(field -> value(field, added, stored).as(field.column()))
                .toArray(Column[]::new));
  }

  /** A field with no column may still be parsed: a year from a title, and a title from the id. */
  private Column value(Field field, Dataset<Row> added, Dataset<Row> stored) {
    Column parsed = added.col(field.column());
    Column before = stored.col(field.column());
    if (!absent.contains(field)) {
      return parsed;
    }
    return field == Field.TITLE ? coalesce(before, parsed) : coalesce(parsed, before);
  }

  /** Returns the time to compare; NULL except in ratings, so that any other new row wins. */
  private Column time(Dataset<Row> rows) {
    return batch.table() == Table.RATINGS ? rows.col(Field.TIMESTAMP.column()) : lit(null);
  }

  private Dataset<Row> withNewKeys(Dataset<Row> rows, String joinType) {
    Dataset<Row> added = Frames.forJoin(Frames.rows(tables, batch), batch);
    return rows.join(added, Frames.equal(rows, added, batch.table().identity()), joinType);
  }

  private static long bytes(List<FileStatus> files) {
    return files.stream().mapToLong(FileStatus::getLen).sum();
  }
}
