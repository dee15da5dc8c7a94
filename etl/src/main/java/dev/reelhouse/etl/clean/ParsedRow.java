package dev.reelhouse.etl.clean;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.warehouse.LaterRating;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A row that was parsed without a fault.
 *
 * @param position its file's index in the high bits and its line in the low 40, so that positions
 *     sort in input order
 * @param values in the order of {@link Table#parsedFields}
 */
@SuppressWarnings("ArrayRecordComponent")
public record ParsedRow(Table table, long position, @Nullable Object[] values)
    implements Serializable {
  private static final int LINE_BITS = 40;
  private static final int RATING = Table.RATINGS.fields().indexOf(Field.RATING);
  private static final int TIME = Table.RATINGS.fields().indexOf(Field.TIMESTAMP);
  private static final int KIND = Table.EVENTS.fields().indexOf(Field.KIND);

  static long position(int file, long line) {
    return (long) file << LINE_BITS | line;
  }

  public static int file(long position) {
    return (int) (position >>> LINE_BITS);
  }

  public static long line(long position) {
    return position & ((1L << LINE_BITS) - 1);
  }

  public long firstKey() {
    return (Long) requireNonNull(values[0]);
  }

  /** The movie of a rating; 0 where the key is one id. */
  long secondKey() {
    return table == Table.RATINGS ? movieId() : 0;
  }

  /**
   * Returns the time that decides between duplicate ratings. In other tables the later row wins.
   */
  long time() {
    return table == Table.RATINGS && values[TIME] instanceof Long time ? time : LaterRating.NO_TIME;
  }

  /** Returns the movie id. Valid only for a rating, a tag or an event. */
  public long movieId() {
    return (Long) requireNonNull(values[1]);
  }

  public double rating() {
    return (Double) requireNonNull(values[RATING]);
  }

  /** Returns an event's kind; null if it has none, and for any other row. */
  @Nullable String kind() {
    return table == Table.EVENTS ? (String) values[KIND] : null;
  }

  /** Returns a rating as an event, with weight 1 and no kind. */
  ParsedRow asEvent() {
    return new ParsedRow(
        Table.EVENTS, position, new Object[] {values[0], values[1], 1.0, values[TIME], null});
  }

  /** Returns a copy with one value replaced. */
  ParsedRow with(int index, Object value) {
    @Nullable Object[] changed = values.clone();
    changed[index] = value;
    return new ParsedRow(table, position, changed);
  }
}
