package dev.reelhouse.etl.stage;

import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;

import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.write.Draft;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Row;

/** What the base tables held before a load, to warn of a change that looks like a wrong file. */
public final class ChangeWarnings {
  private static final double SHARP_SHRINK = 0.2;

  /** As a share of the scale's top: 0.2 of five stars. */
  private static final double NOTABLE_SHIFT = 0.04;

  private final Draft draft;
  private final Map<Table, Long> rowCounts = new EnumMap<>(Table.class);
  private final Optional<Ratings> ratings;

  private record Ratings(double mean, RatingRange scale) {}

  public ChangeWarnings(Draft draft, boolean loadsRatings) {
    this.draft = draft;
    for (Table table : Table.values()) {
      rowCounts.put(table, draft.rowCount(table.toString()));
    }
    this.ratings = loadsRatings ? measureRatings() : Optional.empty();
  }

  /** The scale of the stored ratings, if there are any. */
  public Optional<RatingRange> scale() {
    return ratings.map(Ratings::scale);
  }

  /** Compares with the tables as they are now. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    rowCounts.forEach(
        (table, before) -> {
          long now = draft.rowCount(table.toString());
          if (now < before * (1 - SHARP_SHRINK)) {
            warnings.add(
                String.format(
                    Locale.ROOT,
                    "%s shrank from %,d to %s. `reelhouse rollback` undoes this.",
                    table,
                    before,
                    Wording.count(now, "row")));
          }
        });
    ratings.ifPresent(
        before ->
            measureRatings()
                .filter(
                    now ->
                        Math.abs(now.mean() - before.mean())
                            > NOTABLE_SHIFT * before.scale().high())
                .map(
                    now ->
                        String.format(
                            Locale.ROOT,
                            "The mean rating moved from %.2f to %.2f.",
                            before.mean(),
                            now.mean()))
                .ifPresent(warnings::add));
    return warnings;
  }

  private Optional<Ratings> measureRatings() {
    String table = Table.RATINGS.toString();
    if (draft.rowCount(table) == 0) {
      return Optional.empty();
    }
    String rating = Field.RATING.column();
    Row row = draft.read(table).agg(avg(rating), min(rating), max(rating)).first();
    return Optional.of(
        new Ratings(row.getDouble(0), RatingRange.covering(row.getDouble(1), row.getDouble(2))));
  }
}
