package dev.reelhouse.online.publish;

import dev.reelhouse.online.store.document.ChartPart;
import dev.reelhouse.online.store.document.ChartPart.Place;
import dev.reelhouse.online.store.document.Month;
import dev.reelhouse.warehouse.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Ranks the movies of each month by their number of ratings and events. It needs 16 bytes of memory
 * for each input row.
 */
final class MonthCharts {
  private MonthCharts() {}

  /** Passes each month and its chart to the listener, the earliest first. */
  static void read(Snapshot snapshot, BiConsumer<Month, List<ChartPart>> listener) {
    Map<Integer, LongStream.Builder> idsAndCounts = new TreeMap<>();
    Stream.of("monthly_movie_counts", "monthly_event_counts")
        .filter(snapshot.tables()::containsKey)
        .forEach(
            table ->
                snapshot.scan(
                    table,
                    row -> {
                      Fields counts = new Fields(row);
                      idsAndCounts
                          .computeIfAbsent(
                              row.getInteger("yearMonth", 0), m -> LongStream.builder())
                          .add(row.getLong("movieId", 0))
                          .add(counts.count("ratingCount") + counts.count("eventCount"));
                    }));
    idsAndCounts.forEach(
        (month, rows) -> {
          List<Place> places = ranked(rows.build().toArray());
          long count = places.stream().mapToLong(Place::count).sum();
          listener.accept(new Month(month, places.size(), count), parts(month, places));
        });
  }

  private static List<Place> ranked(long[] idsAndCounts) {
    Map<Long, Long> counts = new HashMap<>();
    for (int i = 0; i < idsAndCounts.length; i += 2) {
      counts.merge(idsAndCounts[i], idsAndCounts[i + 1], Long::sum);
    }
    return counts.entrySet().stream()
        .map(movie -> new Place(movie.getKey(), movie.getValue()))
        .sorted(Comparator.comparingLong(Place::count).reversed().thenComparingLong(Place::movieId))
        .toList();
  }

  private static List<ChartPart> parts(int month, List<Place> places) {
    List<ChartPart> parts = new ArrayList<>();
    for (int from = 0; from < places.size(); from += ChartPart.LENGTH) {
      int to = Math.min(places.size(), from + ChartPart.LENGTH);
      parts.add(new ChartPart(ChartPart.idOf(month, from), places.subList(from, to)));
    }
    return parts;
  }
}
