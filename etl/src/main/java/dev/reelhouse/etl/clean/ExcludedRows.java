package dev.reelhouse.etl.clean;

import java.io.Serializable;

/**
 * The rows of a batch that are not to be loaded. No row is in two of the sets.
 *
 * @param bad the rows that are unreadable or off the rating scale
 * @param unchanged the rows that the table already has
 */
public record ExcludedRows(RowSet bad, RowSet superseded, RowSet unchanged)
    implements Serializable {
  public static ExcludedRows none() {
    return new ExcludedRows(new RowSet(), new RowSet(), new RowSet());
  }

  public ExcludedRows addAll(ExcludedRows other) {
    bad.addAll(other.bad);
    superseded.addAll(other.superseded);
    unchanged.addAll(other.unchanged);
    return this;
  }

  boolean isEmpty() {
    return bad.size() + superseded.size() + unchanged.size() == 0;
  }

  boolean rejectsAnyIn(long from, long to) {
    return bad.sizeIn(from, to) + superseded.sizeIn(from, to) > 0;
  }

  boolean loads(long position) {
    return !bad.contains(position)
        && !superseded.contains(position)
        && !unchanged.contains(position);
  }
}
