package dev.reelhouse.warehouse.audit;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import scala.Tuple2;

/**
 * A quick proof that a large table's key is unique: if no two 64-bit hashes are equal, no two keys
 * are. Shuffling and sorting arrays of hashes costs a fraction of count(DISTINCT) on the rows.
 */
final class KeyHashes {
  private static final long STORED_BYTES_A_BUCKET = 16 << 20;
  private static final int MOST_BUCKETS = 2000;

  private KeyHashes() {}

  /** Returns false if a key is null or repeated, and rarely also on a hash collision. */
  static boolean allDiffer(Dataset<Row> rows, List<String> key, long storedBytes) {
    int buckets = (int) Math.min(MOST_BUCKETS, 2 + storedBytes / STORED_BYTES_A_BUCKET);
    Column[] columns = key.stream().map(name -> col(name)).toArray(Column[]::new);
    Column whole = Arrays.stream(columns).map(Column::isNotNull).reduce(Column::and).orElseThrow();
    return rows.select(when(whole, xxhash64(columns)))
            .queryExecution()
            .toRdd()
            .toJavaRDD()
            .mapPartitionsToPair(part -> byBucket(part, buckets))
            .groupByKey(buckets)
            .filter(bucket -> hasRepeat(bucket._2()))
            .count()
        == 0;
  }

  private static Iterator<Tuple2<Integer, long[]>> byBucket(Iterator<InternalRow> rows, int count) {
    List<LongStream.Builder> buckets = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      buckets.add(LongStream.builder());
    }
    while (rows.hasNext()) {
      InternalRow row = rows.next();
      if (row.isNullAt(0)) {
        // Report a null key as two equal hashes, so that the caller runs the exact count.
        return List.of(new Tuple2<>(0, new long[2])).iterator();
      }
      long hash = row.getLong(0);
      buckets.get(Math.floorMod(hash, count)).add(hash);
    }
    return IntStream.range(0, count)
        .mapToObj(i -> new Tuple2<>(i, buckets.get(i).build().toArray()))
        .iterator();
  }

  private static boolean hasRepeat(Iterable<long[]> parts) {
    long[] hashes =
        StreamSupport.stream(parts.spliterator(), false).flatMapToLong(Arrays::stream).toArray();
    Arrays.sort(hashes);
    return IntStream.range(1, hashes.length).anyMatch(i -> hashes[i] == hashes[i - 1]);
  }
}
