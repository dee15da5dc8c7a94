package dev.reelhouse.reporting.report;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.reporting.rows.ParquetCells;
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
final class ReportRow extends AbstractMap<String, Object> {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** Passes on each row of a table, or none if the table is not published. */
  static void each(Snapshot snapshot, String table, Consumer<ReportRow> rows) {
    if (snapshot.tables().containsKey(table)) {
      snapshot.scan(
          table,
          group -> {
            ReportRow row = new ReportRow();
            @Nullable Object[] values = ParquetCells.of(group);
            for (int i = 0; i < values.length; i++) {
              row.with(group.getType().getFieldName(i), values[i]);
            }
            rows.accept(row);
          });
    }
  }

  static List<ReportRow> where(Snapshot snapshot, String table, Predicate<ReportRow> wanted) {
    List<ReportRow> rows = new ArrayList<>();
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

  static List<ReportRow> all(Snapshot snapshot, String table) {
    return where(snapshot, table, row -> true);
  }

  static Comparator<ReportRow> byNumber(String column) {
    return Comparator.comparingDouble(row -> row.number(column));
  }

  ReportRow with(String column, @Nullable Object value) {
    if (value != null) {
      fields.put(column, value);
    }
    return this;
  }

  String text(String column) {
    return fields.getOrDefault(column, "").toString();
  }

  /** Returns a BIGINT that is never NULL, with all its digits. */
  long id(String column) {
    return (Long) requireNonNull(fields.get(column), column);
  }

  boolean is(String column) {
    return fields.get(column) instanceof Boolean truth && truth;
  }

  double number(String column) {
    return fields.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  @Override
  public Set<Entry<String, Object>> entrySet() {
    return fields.entrySet();
  }
}
