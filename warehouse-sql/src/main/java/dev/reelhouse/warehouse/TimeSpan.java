package dev.reelhouse.warehouse;

import java.io.Serializable;
import java.time.YearMonth;
import java.time.temporal.ChronoField;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The time range that a set of rows covers, without outliers from wrong clocks or placeholders.
 *
 * <p>The span starts as the middle 98% of the rows. In small data it starts without ten rows at
 * each end, or a tenth of the rows if that is fewer. It then grows outward, row by row, until the
 * next row is more than 1% of the starting length away. Under 1,000 rows the allowed gap is wider.
 *
 * <p>So a sparse but continuous tail is inside, and a few isolated rows are not. Rows that follow a
 * long pause are outliers until they are 1% of all rows. An outlier is still stored and trained on;
 * it only does not move the ends. The current date plays no part.
 */
public record TimeSpan(long earliest, long latest) implements Serializable {
  /**
   * The fraction of rows that may be outliers at each end. Also the longest gap inside the span, as
   * a fraction of the starting length.
   */
  private static final double SHARE = 0.01;

  /**
   * In small data, the number of rows that may be outliers at each end. Also the shortest gap that
   * ends the span, in mean distances between rows.
   */
  private static final int FEW_ROWS = 10;

  /** Whether enough rows have a time to order the data by it: at least a tenth. */
  public static boolean hasEnoughTimes(long timedRows, long allRows) {
    return 10 * timedRows >= allRows;
  }

  /** Returns the span of one or more times, in seconds. */
  public static TimeSpan of(long[] times) {
    NavigableMap<Long, Double> counts = new TreeMap<>();
    for (long time : times) {
      counts.merge(time, 1.0, Double::sum);
    }
    return of(counts, 0);
  }

  /** Returns the given row counts by month, without the months that are outliers. */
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
   * Returns a row's relative age, from 0 at the latest time to 1 at the earliest. A future outlier
   * ages with its distance from the latest time. The result is capped at 1.
   */
  public double age(long time) {
    return Math.min(1, Math.abs((double) latest - time) / Math.max(1, (double) latest - earliest));
  }

  /** Computes the span from row counts by time. A distance of up to {@code step} is never a gap. */
  private static TimeSpan of(NavigableMap<Long, Double> counts, int step) {
    double rows = counts.values().stream().mapToDouble(count -> count).sum();
    double tail = Math.max(SHARE * rows, Math.min(FEW_ROWS, rows / FEW_ROWS));
    long low = firstAfter(counts, tail);
    long high = firstAfter(counts.descendingMap(), tail);
    double gap = Math.max(step, ((double) high - low) * Math.max(SHARE, FEW_ROWS / rows));
    return new TimeSpan(
        lastBeforeAGap(counts.descendingMap(), low, gap), lastBeforeAGap(counts, high, gap));
  }

  /** Returns the time of the first row after skipping {@code rows} rows in the map's order. */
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
