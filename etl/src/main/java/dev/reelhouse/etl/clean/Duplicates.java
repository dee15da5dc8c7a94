package dev.reelhouse.etl.clean;

import dev.reelhouse.warehouse.LaterRating;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.expressions.XXH64;
import scala.Tuple2;

/**
 * Finds the rows that another with the same key supersedes, according to {@link LaterRating}.
 *
 * <p>Only keys are shuffled, as arrays of four longs a row. The rows stay where they are, in the
 * order of their file.
 */
final class Duplicates {
  private static final int FIRST_KEY = 0;
  private static final int SECOND_KEY = 1;
  private static final int TIME = 2;
  private static final int POSITION = 3;
  private static final int STRIDE = 4;
  private static final int ROWS_PER_BUCKET = 500_000;

  private Duplicates() {}

  static RowSet superseded(JavaRDD<ParsedRow> rows, long count) {
    int buckets = (int) (count / ROWS_PER_BUCKET) + 1;
    return rows.mapPartitionsToPair(part -> intoBuckets(part, buckets))
        .partitionBy(new HashPartitioner(buckets))
        .values()
        .glom()
        .map(Duplicates::losers)
        .reduce(RowSet::addAll);
  }

  private static Iterator<Tuple2<Integer, long[]>> intoBuckets(
      Iterator<ParsedRow> rows, int count) {
    List<LongStream.Builder> buckets = Stream.generate(LongStream::builder).limit(count).toList();
    rows.forEachRemaining(
        row ->
            buckets
                .get((int) ((hash(row.firstKey(), row.secondKey()) >>> Integer.SIZE) % count))
                .add(row.firstKey())
                .add(row.secondKey())
                .add(row.time())
                .accept(row.position()));
    return IntStream.range(0, count)
        .mapToObj(i -> new Tuple2<>(i, buckets.get(i).build().toArray()))
        .iterator();
  }

  /** Returns the superseded rows. A hash table with linear probing holds each key's winner. */
  private static RowSet losers(List<long[]> pieces) {
    long[] best = new long[STRIDE * 1024];
    Arrays.fill(best, -1);
    int keys = 0;
    RowSet losers = new RowSet();
    for (long[] piece : pieces) {
      for (int row = 0; row < piece.length; row += STRIDE) {
        int slot = find(best, piece, row);
        boolean isNew = best[slot + POSITION] < 0;
        boolean wins =
            isNew
                || LaterRating.wins(
                    piece[row + TIME],
                    piece[row + POSITION],
                    best[slot + TIME],
                    best[slot + POSITION]);
        if (!isNew) {
          losers.add(wins ? best[slot + POSITION] : piece[row + POSITION]);
        }
        if (wins) {
          System.arraycopy(piece, row, best, slot, STRIDE);
        }
        if (isNew && ++keys * 2 * STRIDE > best.length) {
          best = doubled(best);
        }
      }
    }
    return losers;
  }

  private static long[] doubled(long[] table) {
    long[] larger = new long[2 * table.length];
    Arrays.fill(larger, -1);
    for (int row = 0; row < table.length; row += STRIDE) {
      if (table[row + POSITION] >= 0) {
        System.arraycopy(table, row, larger, find(larger, table, row), STRIDE);
      }
    }
    return larger;
  }

  /** The slot that holds the row's key, or the free one where it belongs. */
  private static int find(long[] table, long[] rows, int row) {
    long first = rows[row + FIRST_KEY];
    long second = rows[row + SECOND_KEY];
    int mask = table.length - 1;
    int slot = ((int) hash(first, second) * STRIDE) & mask;
    while (table[slot + POSITION] >= 0
        && (table[slot + FIRST_KEY] != first || table[slot + SECOND_KEY] != second)) {
      slot = (slot + STRIDE) & mask;
    }
    return slot;
  }

  private static long hash(long first, long second) {
    return XXH64.hashLong(first, second);
  }
}
