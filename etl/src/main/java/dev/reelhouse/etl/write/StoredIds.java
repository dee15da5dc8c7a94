package dev.reelhouse.etl.write;

import static org.apache.spark.sql.functions.col;

import dev.reelhouse.etl.check.StoredTables;
import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.etl.clean.IdNumbers;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.warehouse.SiteUsers;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The ids that a load finds in the warehouse.
 *
 * @param kept the base tables whose rows stay
 */
public record StoredIds(StoredTables tables, Set<Table> kept) {
  /** Whether the kept rows have text ids, in which case new ids are text even if numeric. */
  public boolean areText(KeyTable ids) {
    return tables.rowCount(ids.table()) > 0
        && inKeptRows(ids)
            .filter(
                rows ->
                    !rows.where(
                            col(ids.idColumn())
                                .between(IdNumbers.FIRST, IdNumbers.FIRST + IdNumbers.COUNT - 1))
                        .isEmpty())
            .isPresent();
  }

  /** Returns the numbering of text ids, including those that earlier loads moved in a collision. */
  public IdNumbers numbers(Set<KeyTable> text) {
    IdNumbers numbers = IdNumbers.UNMOVED;
    for (KeyTable ids : text) {
      if (tables.rowCount(ids.table()) > 0) {
        Map<String, Long> moved = new HashMap<>();
        keys(ids)
            .filter(row -> row.getLong(0) != IdNumbers.firstNumber(row.getString(1)))
            .collect()
            .forEach(row -> moved.put(row.getString(1), row.getLong(0)));
        numbers = numbers.with(ids, moved);
      }
    }
    return numbers;
  }

  /** Refuses text ids such as 007 if the kept rows have numeric ids, where it would be 7. */
  public void requireDistinguishable(KeyTable ids, Batch batch) {
    if (batch.total().arePadded(ids) && inKeptRows(ids).isPresent() && !areText(ids)) {
      throw Refusals.file(
          batch.name(),
          "its "
              + ids.idColumn()
              + " is text and some start with 0, but the stored ones were read as numbers, which lose such zeros",
          "Load all the files again as one folder, or give --text-ids "
              + ids.noun()
              + "s (or both) if none of the stored ids had such zeros");
    }
  }

  /** Returns the key table's rows: a number and its text. */
  JavaRDD<Row> keys(KeyTable ids) {
    return tables.read(ids.table()).select(ids.idColumn(), ids.keyColumn()).javaRDD();
  }

  /** Returns the kept rows' ids that were loaded as numbers, each with its digits as its text. */
  Optional<JavaRDD<Row>> numbersWithoutKeys(KeyTable ids) {
    Column id = col(ids.idColumn());
    return inKeptRows(ids)
        .filter(rows -> !areText(ids))
        .map(
            rows ->
                rows.distinct()
                    .select(id, id.cast("string"))
                    .javaRDD()
                    .filter(row -> !SiteUsers.contains(row.getLong(0))));
  }

  private Optional<Dataset<Row>> inKeptRows(KeyTable ids) {
    return kept.stream()
        .filter(table -> table.fields().contains(Field.idOf(ids)) && tables.rowCount(table) > 0)
        .map(table -> tables.read(table).select(ids.idColumn()))
        .reduce(Dataset::union);
  }
}
