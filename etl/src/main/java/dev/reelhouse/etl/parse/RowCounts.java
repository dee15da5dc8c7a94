package dev.reelhouse.etl.parse;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.value.IdCounts;
import dev.reelhouse.etl.value.RatingSpread;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the driver learns of a chunk, in place of its rows. */
public final class RowCounts implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A chunk's first rows are all sampled, and after them one in so many. */
  private static final int SAMPLED_EVERY = 256;

  private final IdCounts userIds = new IdCounts();
  private final IdCounts movieIds = new IdCounts();
  private final HashMap<Long, Long> sampledMovies = new HashMap<>();
  private final int userColumn;
  private final int movieColumn;
  private long keys;
  private final RowSet bad = new RowSet();
  private final RatingSpread ratings = new RatingSpread();
  private long read;
  private long garbled;
  private long[] firstKey = {};
  private long[] lastKey = {};
  private boolean ascending = true;

  /** For a total. */
  public RowCounts() {
    this(Columns.of(Table.RATINGS, List.of()));
  }

  RowCounts(Columns columns) {
    userColumn = columns.indexOf(Field.USER_ID);
    movieColumn = columns.indexOf(Field.MOVIE_ID);
  }

  void addIds(RawRow row) {
    userIds.add(row.cell(userColumn));
    movieIds.add(row.cell(movieColumn));
  }

  void addKeys(int count) {
    keys += count;
  }

  void addBad(long position) {
    read++;
    bad.add(position);
  }

  void addGood(Table table, ParsedRow row) {
    read++;
    if (table == Table.RATINGS) {
      ratings.add(row.rating());
    }
    if (table.isFeedback() && (read <= SAMPLED_EVERY || read % SAMPLED_EVERY == 0)) {
      sampledMovies.merge(row.movieId(), read <= SAMPLED_EVERY ? 1L : SAMPLED_EVERY, Long::sum);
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
    keys += next.keys;
    userIds.addAll(next.userIds);
    movieIds.addAll(next.movieIds);
    next.sampledMovies.forEach((movie, rows) -> sampledMovies.merge(movie, rows, Long::sum));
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

  public IdCounts ids(KeyTable ids) {
    return ids == KeyTable.USERS ? userIds : movieIds;
  }

  /** The text ids that the chunks hold, with repeats. */
  public long keys() {
    return keys;
  }

  /** For some movies, about how many of the ratings or events are theirs. */
  public Map<Long, Long> sampledMovies() {
    return sampledMovies;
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
