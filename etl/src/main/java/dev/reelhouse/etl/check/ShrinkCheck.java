package dev.reelhouse.etl.check;

import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.warehouse.Wording;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Compares base tables before and after a load, to detect truncated or wrong input. */
public final class ShrinkCheck {
  /** The largest share of a table's rows that may be lost, or lose their value in one column. */
  private static final double ALLOWED_LOSS = 0.2;

  /**
   * How far the ratings' mean or standard deviation may move, as a share of the scale's maximum:
   * 0.2 on a five-star scale.
   */
  private static final double ALLOWED_SHIFT = 0.04;

  /** A shift within this many standard errors is allowed too: few ratings vary by chance. */
  private static final double STANDARD_ERRORS = 3;

  private final StoredTables tables;
  private final Map<Table, TableProfile> stored = new EnumMap<>(Table.class);

  public ShrinkCheck(StoredTables tables) {
    this.tables = tables;
  }

  /** The scale of the stored ratings, if there are any. */
  public Optional<RatingRange> scale() {
    return tables.rowCount(Table.RATINGS) == 0
        ? Optional.empty()
        : Optional.of(before(Table.RATINGS).scale());
  }

  /** Describes the loss or shift, if replacing the table with these rows would exceed a limit. */
  public Optional<String> loss(Table table, Dataset<Row> rows) {
    TableProfile old = before(table);
    TableProfile now = TableProfile.of(tables, table, rows);
    return table.fields().stream()
        .filter(field -> old.values(field) - now.values(field) > ALLOWED_LOSS * old.rows())
        .findFirst()
        .map(
            field ->
                String.format(
                    Locale.ROOT,
                    "%s shrinks from %,d to %s%s",
                    table,
                    old.values(field),
                    Wording.count(now.values(field), "row"),
                    field.isId() ? "" : " with a value for " + field.column()))
        .or(() -> shift(old, now));
  }

  private TableProfile before(Table table) {
    return stored.computeIfAbsent(
        table, first -> TableProfile.of(tables, table, tables.read(table)));
  }

  private static Optional<String> shift(TableProfile old, TableProfile now) {
    if (old.rows() == 0 || now.rows() == 0) {
      return Optional.empty();
    }
    double standardError =
        Math.max(old.deviation(), now.deviation()) * Math.sqrt(1.0 / old.rows() + 1.0 / now.rows());
    double allowed = Math.max(ALLOWED_SHIFT * old.scale().high(), STANDARD_ERRORS * standardError);
    return moved("mean", old.mean(), now.mean(), allowed)
        .or(() -> moved("standard deviation", old.deviation(), now.deviation(), allowed));
  }

  private static Optional<String> moved(String figure, double old, double now, double allowed) {
    return Math.abs(now - old) > allowed
        ? Optional.of(
            String.format(
                Locale.ROOT, "the %s of the ratings moves from %.2f to %.2f", figure, old, now))
        : Optional.empty();
  }
}
