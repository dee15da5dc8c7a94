package dev.reelhouse.etl.write;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.struct;

import dev.reelhouse.etl.check.StoredTables;
import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.etl.clean.RowSet;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The new tags or events that equal a stored row in every value, or in all that were {@linkplain
 * EventDetail stored}.
 *
 * @param paired the rows matched one to one with stored rows: of three equal rows, two if two are
 *     stored
 * @param withLessDetail the paired events whose stored row lacks their kind or weight
 * @param all every row that equals a stored one, paired or not
 */
record StoredCopies(RowSet paired, RowSet withLessDetail, RowSet all) implements Serializable {
  /** The position that marks a stored row among new ones. */
  private static final long STORED = -1;

  static StoredCopies of(StoredTables tables, Batch batch) {
    List<Field> same =
        batch.table().fields().stream()
            .filter(field -> field != Field.WEIGHT && field != Field.KIND)
            .toList();
    Dataset<Row> table = tables.read(batch.table());
    Dataset<Row> wanted = Frames.forJoin(Frames.rows(tables, batch), batch);
    Column position = col(Frames.POSITION);
    // All the tags of one group are equal.
    Column member =
        batch.table() == Table.EVENTS
            ? struct(position, col(Field.WEIGHT.column()), col(Field.KIND.column()))
            : struct(position, lit(1.0), lit(""));
    List<EventDetail> details = EventDetail.possibleFor(batch);
    return table
        .join(wanted, Frames.equal(table, wanted, same), "left_semi")
        .withColumn(Frames.POSITION, lit(STORED))
        .unionByName(Frames.rowsWithPositions(tables, batch))
        .groupBy(same.stream().map(field -> col(field.column())).toArray(Column[]::new))
        .agg(collect_list(member).as("members"), min(position).as("lowest"))
        .where(col("lowest").equalTo(STORED))
        .select("members")
        .javaRDD()
        .aggregate(
            new StoredCopies(new RowSet(), new RowSet(), new RowSet()),
            (copies, group) -> copies.add(group.getList(0), details),
            StoredCopies::addAll);
  }

  /** Pairs the new and stored rows of one user, movie and time, in the order of the input. */
  private StoredCopies add(List<Row> group, List<EventDetail> details) {
    Map<EventDetail.Values, Long> unpaired = new HashMap<>();
    group.stream()
        .filter(row -> row.getLong(0) == STORED)
        .forEach(row -> unpaired.merge(values(row, EventDetail.FULL), 1L, Long::sum));
    List<Row> added =
        group.stream()
            .filter(row -> row.getLong(0) != STORED)
            .sorted(Comparator.comparingLong(row -> row.getLong(0)))
            .toList();
    // Exact copies are paired first, so that no other row takes the stored row of one.
    added.forEach(row -> pair(row, EventDetail.FULL, unpaired));
    added.forEach(row -> details.forEach(detail -> pair(row, detail, unpaired)));
    return this;
  }

  private void pair(Row row, EventDetail detail, Map<EventDetail.Values, Long> unpaired) {
    long position = row.getLong(0);
    Long left = unpaired.get(values(row, detail));
    if (left == null || paired.contains(position)) {
      return;
    }
    all.add(position);
    if (left > 0) {
      unpaired.put(values(row, detail), left - 1);
      paired.add(position);
      if (detail != EventDetail.FULL) {
        withLessDetail.add(position);
      }
    }
  }

  private StoredCopies addAll(StoredCopies other) {
    return new StoredCopies(
        paired.addAll(other.paired),
        withLessDetail.addAll(other.withLessDetail),
        all.addAll(other.all));
  }

  private static EventDetail.Values values(Row member, EventDetail detail) {
    return detail.of(member.getDouble(1), member.getString(2));
  }
}
