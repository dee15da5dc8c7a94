package dev.reelhouse.etl.write;

import static org.apache.spark.sql.functions.row_number;

import dev.reelhouse.etl.check.StoredTables;
import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.etl.clean.RowSet;
import dev.reelhouse.etl.plan.Field;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;

/**
 * The new tags or events that equal a stored row in every value.
 *
 * @param paired the rows matched one to one with stored rows: of three equal rows, two if two are
 *     stored
 * @param all every row that equals a stored one, paired or not
 */
record StoredCopies(RowSet paired, RowSet all) implements Serializable {
  static StoredCopies of(StoredTables tables, Batch batch) {
    List<Field> fields = batch.table().fields();
    Dataset<Row> table = tables.read(batch.table());
    Dataset<Row> wanted = Frames.forJoin(Frames.rows(tables, batch), batch);
    Dataset<Row> stored =
        table
            .join(wanted, Frames.equal(table, wanted, fields), "left_semi")
            .groupBy(columns(table, fields))
            .count();
    Dataset<Row> added = Frames.rowsWithPositions(tables, batch);
    Column position = added.col(Frames.POSITION);
    Column copy = row_number().over(Window.partitionBy(columns(added, fields)).orderBy(position));
    return added
        .join(stored, Frames.equal(added, stored, fields))
        .select(position, copy.leq(stored.col("count")))
        .javaRDD()
        .aggregate(
            new StoredCopies(new RowSet(), new RowSet()), StoredCopies::add, StoredCopies::addAll);
  }

  private StoredCopies add(Row copy) {
    all.add(copy.getLong(0));
    if (copy.getBoolean(1)) {
      paired.add(copy.getLong(0));
    }
    return this;
  }

  private StoredCopies addAll(StoredCopies other) {
    return new StoredCopies(paired.addAll(other.paired), all.addAll(other.all));
  }

  private static Column[] columns(Dataset<Row> rows, List<Field> fields) {
    return fields.stream().map(field -> rows.col(field.column())).toArray(Column[]::new);
  }
}
