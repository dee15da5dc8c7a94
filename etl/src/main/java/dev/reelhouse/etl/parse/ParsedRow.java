package dev.reelhouse.etl.parse;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.warehouse.LaterRating;
import org.jspecify.annotations.Nullable;

/**
 * A good row: its {@linkplain Chunk position}, and its values in the order of {@link Table#fields}.
 */
public final class ParsedRow {
  private static final int RATING = Table.RATINGS.fields().indexOf(Field.RATING);
  private static final int TIME = Table.RATINGS.fields().indexOf(Field.TIMESTAMP);

  private final Table table;
  private final long position;
  private final @Nullable Object[] values;

  ParsedRow(Table table, long position, @Nullable Object[] values) {
    this.table = table;
    this.position = position;
    this.values = values;
  }

  public long position() {
    return position;
  }

  public @Nullable Object[] values() {
    return values;
  }

  public long firstKey() {
    return (Long) requireNonNull(values[0]);
  }

  /** The movie of a rating; 0 where the key is one id. */
  public long secondKey() {
    return table == Table.RATINGS ? (Long) requireNonNull(values[1]) : 0;
  }

  /** Only a rating has a time that counts: of two other rows with one key, the later row wins. */
  public long time() {
    return table == Table.RATINGS && values[TIME] instanceof Long time ? time : LaterRating.NO_TIME;
  }

  /** Of a rating, a tag or an event. */
  public long movieId() {
    return (Long) requireNonNull(values[1]);
  }

  /** The same row under another first key. */
  public ParsedRow withKey(long key) {
    @Nullable Object[] changed = values.clone();
    changed[0] = key;
    return new ParsedRow(table, position, changed);
  }

  public double rating() {
    return (Double) requireNonNull(values[RATING]);
  }
}
