package dev.reelhouse.warehouse;

import java.io.Serializable;
import java.time.YearMonth;
import java.time.temporal.ChronoField;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The period that some rows cover, without the outliers that a wrong clock or a placeholder gives.
 *
 * <p>The middle 98% of the rows are always inside. From there the span grows outward, row by row,
 * until the next row is more than 1% of that middle part's length away. So a thin but steady tail
 * belongs to it, and a few rows that stand apart do not. Today's date plays no part.
 */
public record TimeSpan(long earliest, long latest) implements Serializable {
  /** The share of the rows that may be outliers at each end, and of the length that is a gap. */
  private static final double SHARE = 0.01;

  /** In small data so many rows may be outliers, and a gap must have room for so many rows. */
  private static final int FEW_ROWS = 10;

  /** Whether enough rows have a time for it to order the data: a tenth of them. */
  public static boolean hasEnoughTimes(long timedRows, long allRows) {
    return 10 * timedRows >= allRows;
  }

  /** The span of at least one time, in seconds. */
  public static TimeSpan of(long[] times) {
    NavigableMap<Long, Double> counts = new TreeMap<>();
    for (long time : times) {
      counts.merge(time, 1.0, Double::sum);
    }
    return of(counts, 0);
  }

  /** Those of the months that are inside the span of their rows. Takes the rows of each month. */
  public static <N extends Number> NavigableMap<YearMonth, N> withoutOutliers(
      Map<YearMonth, N> months) {
    NavigableMap<YearMonth, N> inside = new TreeMap<>(months);
    if (!months.isEmpty()) {
      NavigableMap<Long, Double> counts = new TreeMap<>();
      months.forEach((month, rows) -> counts.put(number(month), rows.doubleValue()));
      TimeSpan span = of(counts, 1);
      inside.keySet().removeIf(month -> !span.contains(number(month)));
    }
    return inside;
  }

  public boolean contains(long time) {
    return time >= earliest && time <= latest;
  }

  /**
   * How old a row is, from 0 at the latest time to 1 at the earliest. An outlier in the future is
   * as old as it is far ahead, and no row is older than 1.
   */
  public double age(long time) {
    return Math.min(1, Math.abs((double) latest - time) / Math.max(1, (double) latest - earliest));
  }

  /** Times that are no more than {@code step} apart have no gap between them. */
  private static TimeSpan of(NavigableMap<Long, Double> counts, int step) {
    double rows = counts.values().stream().mapToDouble(count -> count).sum();
    double tail = Math.max(SHARE * rows, Math.min(FEW_ROWS, rows / FEW_ROWS));
    long low = firstAfter(counts, tail);
    long high = firstAfter(counts.descendingMap(), tail);
    double gap = Math.max(step, ((double) high - low) * Math.max(SHARE, FEW_ROWS / rows));
    return new TimeSpan(
        lastBeforeAGap(counts.descendingMap(), low, gap), lastBeforeAGap(counts, high, gap));
  }

  /** The time of the row that follows so many others, in the order of the map. */
  private static long firstAfter(NavigableMap<Long, Double> counts, double rows) {
    double passed = 0;
    for (Map.Entry<Long, Double> time : counts.entrySet()) {
      passed += time.getValue();
      if (passed > rows) {
        return time.getKey();
      }
    }
    return counts.lastKey();
  }

  private static long lastBeforeAGap(NavigableMap<Long, Double> counts, long start, double gap) {
    long last = start;
    for (long time : counts.tailMap(start, false).keySet()) {
      if (Math.abs((double) time - last) > gap) {
        break;
      }
      last = time;
    }
    return last;
  }

  private static long number(YearMonth month) {
    return month.getLong(ChronoField.PROLEPTIC_MONTH);
  }
}
