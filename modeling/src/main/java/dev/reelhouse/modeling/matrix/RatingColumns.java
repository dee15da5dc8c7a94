package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.warehouse.RefusedException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;

/** A batch of ratings for one block, as four arrays: shuffling single rows is far slower. */
final class RatingColumns implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * The rows read in one batch, few enough to be written to disk before the garbage collector has
   * to copy them. Affects only speed.
   */
  private static final int ROWS_PER_SPLIT = 30_000;

  private interface Run {
    void accept(int user, int from, int length);
  }

  private long[] users = {};
  private long[] movies = {};
  private float[] ratings = {};

  /** The rating times; empty until a rating with a time is added. */
  private long[] times = {};

  private int size;

  private RatingColumns(int capacity) {
    resize(capacity);
  }

  int size() {
    return size;
  }

  /** Reads the next batch of (userId, movieId, rating, time) rows, and partitions it by user. */
  static List<RatingColumns> split(Iterator<InternalRow> rows, int blocks) {
    RatingColumns[] pieces = new RatingColumns[blocks];
    Arrays.setAll(pieces, block -> new RatingColumns(1 + ROWS_PER_SPLIT * 5 / 4 / blocks));
    for (int taken = 0; taken < ROWS_PER_SPLIT && rows.hasNext(); taken++) {
      InternalRow row = rows.next();
      if (row.isNullAt(0) || row.isNullAt(1) || row.isNullAt(2)) {
        throw new RefusedException(
            "Cannot fit to a row whose user, movie or rating is NULL. Filter such rows out.");
      }
      pieces[Placement.blockOf(row.getLong(0), blocks)].add(row);
    }
    Arrays.stream(pieces).forEach(piece -> piece.resize(piece.size));
    return List.of(pieces);
  }

  /** Returns one history for each user, sorted by user id whatever the order of the rows. */
  static List<History> merge(List<RatingColumns> pieces) {
    Ids users = Ids.of(pieces.stream().map(piece -> piece.users).toList());
    int[] unfilled = new int[users.size()];
    pieces.forEach(
        piece -> piece.forEachRun(users, (user, from, length) -> unfilled[user] += length));
    List<History> histories = new ArrayList<>();
    for (int user = 0; user < unfilled.length; user++) {
      histories.add(History.blank(users.get(user), unfilled[user]));
    }
    for (RatingColumns piece : pieces) {
      piece.forEachRun(
          users,
          (user, from, length) -> {
            History history = histories.get(user);
            piece.copy(from, history, history.size() - unfilled[user], length);
            unfilled[user] -= length;
          });
    }
    histories.forEach(RatingColumns::sortByMovie);
    return histories;
  }

  private static void sortByMovie(History history) {
    long[] ids = history.movieIds();
    int inOrder = 1;
    while (inOrder < ids.length && ids[inOrder - 1] <= ids[inOrder]) {
      inOrder++;
    }
    if (inOrder < ids.length) {
      int[] order = History.orderOf(ids);
      History given = history.filter(j -> true);
      for (int j = 0; j < order.length; j++) {
        ids[j] = given.movieIds()[order[j]];
        history.ratings()[j] = given.ratings()[order[j]];
        history.times()[j] = given.times()[order[j]];
      }
    }
  }

  /** Files tend to hold a user's ratings together, so rows are handled in runs of one user. */
  private void forEachRun(Ids known, Run run) {
    int from = 0;
    for (int to = 1; to <= size; to++) {
      if (to == size || users[to] != users[from]) {
        run.accept(known.indexOf(users[from]), from, to - from);
        from = to;
      }
    }
  }

  private void copy(int from, History history, int to, int length) {
    System.arraycopy(movies, from, history.movieIds(), to, length);
    System.arraycopy(ratings, from, history.ratings(), to, length);
    if (times.length > 0) {
      System.arraycopy(times, from, history.times(), to, length);
    }
  }

  private void add(InternalRow row) {
    if (size == users.length) {
      resize(size * 2);
    }
    users[size] = row.getLong(0);
    movies[size] = row.getLong(1);
    ratings[size] = row.getFloat(2);
    if (!row.isNullAt(3)) {
      times = times.length == 0 ? new long[users.length] : times;
      times[size] = row.getLong(3);
    }
    size++;
  }

  private void resize(int capacity) {
    users = Arrays.copyOf(users, capacity);
    movies = Arrays.copyOf(movies, capacity);
    ratings = Arrays.copyOf(ratings, capacity);
    times = Arrays.copyOf(times, times.length == 0 ? 0 : capacity);
  }
}
