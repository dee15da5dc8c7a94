package dev.reelhouse.etl.clean;

import java.io.Serializable;
import java.util.HashMap;
import org.apache.spark.api.java.JavaRDD;
import org.roaringbitmap.RoaringBitmap;

/** A set of {@linkplain ParsedRow row positions}, as bitmaps that take a few bits per row. */
public final class RowSet implements Serializable {
  private static final long serialVersionUID = 1L;

  private final HashMap<Integer, RoaringBitmap> byUpperHalf = new HashMap<>();

  public static RowSet of(JavaRDD<ParsedRow> rows) {
    return rows.aggregate(
        new RowSet(),
        (set, row) -> {
          set.add(row.position());
          return set;
        },
        RowSet::addAll);
  }

  public void add(long position) {
    rowsOf((int) (position >>> Integer.SIZE)).add((int) position);
  }

  public RowSet addAll(RowSet other) {
    other.byUpperHalf.forEach((upper, rows) -> rowsOf(upper).or(rows));
    return this;
  }

  public RowSet removeAll(RowSet other) {
    other.byUpperHalf.forEach((upper, rows) -> rowsOf(upper).andNot(rows));
    return this;
  }

  public boolean contains(long position) {
    RoaringBitmap rows = byUpperHalf.get((int) (position >>> Integer.SIZE));
    return rows != null && rows.contains((int) position);
  }

  public long size() {
    return byUpperHalf.values().stream().mapToLong(RoaringBitmap::getLongCardinality).sum();
  }

  /** Counts the rows between two positions, inclusive. */
  public long sizeIn(long from, long to) {
    return byUpperHalf.entrySet().stream()
        .mapToLong(
            rows -> {
              long start = (long) rows.getKey() << Integer.SIZE;
              long first = Math.max(0, from - start);
              long end = Math.min(1L << Integer.SIZE, to + 1 - start);
              return first < end ? rows.getValue().rangeCardinality(first, end) : 0;
            })
        .sum();
  }

  private RoaringBitmap rowsOf(int upper) {
    return byUpperHalf.computeIfAbsent(upper, unused -> new RoaringBitmap());
  }
}
