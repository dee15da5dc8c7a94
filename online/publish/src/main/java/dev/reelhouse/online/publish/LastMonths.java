package dev.reelhouse.online.publish;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TimeSpan;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds the last month in which each movie was rated or had an event, for the recent chart. */
final class LastMonths {
  private LastMonths() {}

  /**
   * Returns each movie's row for its last month, ignoring months outside the data's {@link
   * TimeSpan}.
   */
  static Map<Long, Fields> byMovie(Snapshot snapshot) {
    Map<YearMonth, Long> totals = new HashMap<>();
    scan(
        snapshot,
        row ->
            totals.merge(
                month(row), row.count("ratingCount") + row.count("eventCount"), Long::sum));
    Set<YearMonth> inside = TimeSpan.withoutOutliers(totals).keySet();
    Map<Long, Fields> last = new HashMap<>();
    scan(
        snapshot,
        row -> {
          if (inside.contains(month(row))) {
            last.merge(row.count("movieId"), row, (a, b) -> month(a).isBefore(month(b)) ? b : a);
          }
        });
    return last;
  }

  private static void scan(Snapshot snapshot, Consumer<Fields> rows) {
    Stream.of("monthly_movie_counts", "monthly_event_counts")
        .filter(snapshot.tables()::containsKey)
        .forEach(table -> snapshot.scan(table, row -> rows.accept(new Fields(row))));
  }

  private static YearMonth month(Fields row) {
    int month = requireNonNull(row.integer("yearMonth"));
    return YearMonth.of(month / 100, month % 100);
  }
}
