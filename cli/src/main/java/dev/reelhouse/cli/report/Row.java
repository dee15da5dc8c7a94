package dev.reelhouse.cli.report;

import dev.reelhouse.warehouse.Cells;
import dev.reelhouse.warehouse.Snapshot;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A row of a published table, as the map that a template reads. A NULL has no entry. */
final class Row extends AbstractMap<String, Object> {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** A table that is not published has no rows. */
  static void each(Snapshot snapshot, String table, Consumer<Row> rows) {
    if (snapshot.tables().containsKey(table)) {
      snapshot.scan(
          table,
          group -> {
            Row row = new Row();
            @Nullable Object[] values = Cells.of(group);
            for (int i = 0; i < values.length; i++) {
              row.with(group.getType().getFieldName(i), values[i]);
            }
            rows.accept(row);
          });
    }
  }

  static List<Row> where(Snapshot snapshot, String table, Predicate<Row> wanted) {
    List<Row> rows = new ArrayList<>();
    each(
        snapshot,
        table,
        row -> {
          if (wanted.test(row)) {
            rows.add(row);
          }
        });
    return rows;
  }

  static List<Row> all(Snapshot snapshot, String table) {
    return where(snapshot, table, row -> true);
  }

  static Comparator<Row> byNumber(String column) {
    return Comparator.comparingDouble(row -> row.number(column));
  }

  Row with(String column, @Nullable Object value) {
    if (value != null) {
      fields.put(column, value);
    }
    return this;
  }

  String text(String column) {
    return fields.getOrDefault(column, "").toString();
  }

  double number(String column) {
    return fields.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  @Override
  public Set<Entry<String, Object>> entrySet() {
    return fields.entrySet();
  }
}
