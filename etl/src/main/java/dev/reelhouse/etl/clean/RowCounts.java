package dev.reelhouse.etl.clean;

import dev.reelhouse.etl.file.Limits;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.RatingSpread;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Statistics of one or more blocks, which the driver collects instead of their rows. */
public final class RowCounts implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The sampling interval for movies. A block's first rows, up to this count, are all sampled. */
  private static final int SAMPLED_EVERY = 256;

  private final HashMap<Long, Long> sampledMovies = new HashMap<>();
  private final EnumMap<Field, Long> unread = new EnumMap<>(Field.class);
  private final HashMap<String, Long> kinds = new HashMap<>();
  private final EnumSet<KeyTable> padded = EnumSet.noneOf(KeyTable.class);
  private final RowSet bad = new RowSet();
  private final RowSet forgotten = new RowSet();
  private final RatingSpread ratings = new RatingSpread();
  private long read;
  private long keys;
  private long garbled;
  private long[] firstKey = {};
  private final long[] lastKey = new long[2];
  private boolean ascending = true;

  void addKey(KeyTable ids, String key) {
    keys++;
    if (key.length() > 1 && key.charAt(0) == '0' && Numbers.digits(key) >= 0) {
      padded.add(ids);
    }
  }

  void addUnread(Field field) {
    unread.merge(field, 1L, Long::sum);
  }

  void addBad(long position) {
    read++;
    bad.add(position);
  }

  void addForgotten(long position) {
    read++;
    forgotten.add(position);
  }

  void addGood(ParsedRow row) {
    read++;
    if (row.table() == Table.RATINGS) {
      ratings.add(row.rating());
    }
    if (row.table().isFeedback() && (read <= SAMPLED_EVERY || read % SAMPLED_EVERY == 0)) {
      sampledMovies.merge(row.movieId(), read <= SAMPLED_EVERY ? 1L : SAMPLED_EVERY, Long::sum);
    }
    if (!row.table().isFeedback()
        && Arrays.stream(row.values())
            .anyMatch(value -> value instanceof String text && text.indexOf('\uFFFD') >= 0)) {
      garbled++;
    }
    addKind(row.kind(), 1);
    extend(row.firstKey(), row.secondKey());
  }

  /** Adds the block that comes next in the input. */
  public void addAll(RowCounts next) {
    read += next.read;
    garbled += next.garbled;
    keys += next.keys;
    padded.addAll(next.padded);
    next.unread.forEach((field, count) -> unread.merge(field, count, Long::sum));
    next.sampledMovies.forEach((movie, rows) -> sampledMovies.merge(movie, rows, Long::sum));
    next.kinds.forEach(this::addKind);
    bad.addAll(next.bad);
    forgotten.addAll(next.forgotten);
    ratings.addAll(next.ratings);
    ascending &= next.ascending;
    if (next.firstKey.length > 0) {
      extend(next.firstKey[0], next.firstKey[1]);
      System.arraycopy(next.lastKey, 0, lastKey, 0, 2);
    }
  }

  public long read() {
    return read;
  }

  /** Returns the number of text ids, counting an id once for each block that has it. */
  public long keys() {
    return keys;
  }

  /** Whether some text ids are numbers with a leading zero, which a numeric id would lose. */
  public boolean arePadded(KeyTable ids) {
    return padded.contains(ids);
  }

  /** Returns the estimated number of ratings or events of each sampled movie. */
  public Map<Long, Long> sampledMovies() {
    return sampledMovies;
  }

  /** Returns the number of events of each kind. It stops at one kind more than the limit. */
  public Map<String, Long> kinds() {
    return kinds;
  }

  public RowSet bad() {
    return bad;
  }

  /** Returns the rows of erased users, none of which counts as bad. */
  public RowSet forgotten() {
    return forgotten;
  }

  public RatingSpread ratings() {
    return ratings;
  }

  /** Whether each key is greater than the one before, which proves that none is repeated. */
  boolean isAscending() {
    return ascending;
  }

  /** Returns warnings about text with U+FFFD, and about unreadable numbers stored as NULL. */
  public List<String> warnings(String source) {
    List<String> warnings = new ArrayList<>();
    if (garbled > 0) {
      warnings.add(
          source
              + " has U+FFFD, the mark of a letter lost in an earlier conversion, in "
              + Wording.count(garbled, "row")
              + ". The text is stored as given.");
    }
    unread.forEach(
        (field, count) ->
            warnings.add(
                source
                    + " has no number for "
                    + field.column()
                    + " in "
                    + Wording.count(count, "row")
                    + ", where it is stored as NULL."));
    return warnings;
  }

  private void addKind(@Nullable String kind, long count) {
    if (kind != null && kinds.size() <= Limits.KINDS) {
      kinds.merge(kind, count, Long::sum);
    }
  }

  private void extend(long first, long second) {
    if (firstKey.length == 0) {
      firstKey = new long[] {first, second};
    } else {
      ascending &= lastKey[0] < first || (lastKey[0] == first && lastKey[1] < second);
    }
    lastKey[0] = first;
    lastKey[1] = second;
  }
}
