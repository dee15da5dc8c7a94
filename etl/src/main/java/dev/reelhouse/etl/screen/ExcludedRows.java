package dev.reelhouse.etl.screen;

import dev.reelhouse.etl.parse.RowSet;
import java.io.Serializable;

/**
 * The rows of a batch that are not to be loaded. No row is in two of the sets.
 *
 * @param bad unreadable, or off the scale
 * @param unchanged in the table already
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

  boolean rejects(long position) {
    return bad.contains(position) || superseded.contains(position);
  }

  boolean loads(long position) {
    return !rejects(position) && !unchanged.contains(position);
  }
}
