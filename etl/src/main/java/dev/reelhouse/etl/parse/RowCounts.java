package dev.reelhouse.etl.parse;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.value.RatingSpread;
import java.io.Serializable;

/** What the driver learns of a chunk, in place of its rows. */
public final class RowCounts implements Serializable {
  private static final long serialVersionUID = 1L;

  private final RowSet bad = new RowSet();
  private final RatingSpread ratings = new RatingSpread();
  private long read;
  private long garbled;
  private long[] firstKey = {};
  private long[] lastKey = {};
  private boolean ascending = true;

  void addBad(long position) {
    read++;
    bad.add(position);
  }

  void addGood(Table table, ParsedRow row) {
    read++;
    if (table == Table.RATINGS) {
      ratings.add(row.rating());
    }
    for (Object value : row.values()) {
      if (value instanceof String text && text.indexOf('\uFFFD') >= 0) {
        garbled++;
        break;
      }
    }
    long[] key = {row.firstKey(), row.secondKey()};
    extend(key, key);
  }

  /** Adds the chunk that comes next in the input. */
  public void addAll(RowCounts next) {
    read += next.read;
    garbled += next.garbled;
    bad.addAll(next.bad);
    ratings.addAll(next.ratings);
    ascending &= next.ascending;
    if (next.firstKey.length > 0) {
      extend(next.firstKey, next.lastKey);
    }
  }

  public long read() {
    return read;
  }

  public RowSet bad() {
    return bad;
  }

  public RatingSpread ratings() {
    return ratings;
  }

  /** Good rows in which the file itself has U+FFFD. */
  public long garbled() {
    return garbled;
  }

  /** Whether each key is greater than the one before, which proves that none is repeated. */
  public boolean isAscending() {
    return ascending;
  }

  private void extend(long[] from, long[] to) {
    if (firstKey.length == 0) {
      firstKey = from;
    } else {
      ascending &= lastKey[0] < from[0] || (lastKey[0] == from[0] && lastKey[1] < from[1]);
    }
    lastKey = to;
  }
}
