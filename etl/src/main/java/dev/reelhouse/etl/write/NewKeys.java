package dev.reelhouse.etl.write;

import dev.reelhouse.etl.check.StoredTables;
import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.warehouse.erasure.ForgottenUsers;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.write.Draft;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.expressions.XXH64;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * The text ids of a load that a key table lacks. The executors group stored and new texts by number
 * to find collisions, and send only the colliding texts to the driver. A stored text always keeps
 * its number, and only an erasure removes one.
 */
public final class NewKeys implements AutoCloseable {
  private static final int KEYS_PER_BUCKET = 400_000;

  /** Where a text comes from, in order of priority when two texts have the same number. */
  private enum Claim {
    IN_THE_KEY_TABLE,
    IN_OTHER_TABLES,
    NEW
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Bucket(byte[] added, int count, Map<String, Long> displaced)
      implements Serializable {}

  private final KeyTable ids;
  private final JavaRDD<Bucket> buckets;

  /** The texts that lost a collision, each with the contested number; nearly always empty. */
  private final Map<String, Long> displaced = new HashMap<>();

  private long count;

  /** Finds the new text ids, and moves colliding ones to the next number until all are unique. */
  public static NewKeys of(StoredIds stored, KeyTable ids, List<Batch> batches) {
    NewKeys added = new NewKeys(stored, ids, batches);
    while (!added.displaced.isEmpty()) {
      for (Batch batch : batches) {
        batch.numberTextIds(batch.numbers().moving(ids, added.displaced));
      }
      added.close();
      added = new NewKeys(stored, ids, batches);
    }
    return added;
  }

  private NewKeys(StoredIds stored, KeyTable ids, List<Batch> batches) {
    StoredTables tables = stored.tables();
    this.ids = ids;
    ForgottenUsers forgotten =
        ids == KeyTable.USERS ? ForgottenUsers.of(tables.published()) : ForgottenUsers.NONE;
    long all =
        tables.rowCount(ids.table())
            + batches.stream().mapToLong(batch -> batch.total().keys()).sum();
    int size = (int) (all / KEYS_PER_BUCKET) + 1;
    List<JavaPairRDD<Integer, Tuple2<Claim, byte[]>>> pieces = new ArrayList<>();
    batches.forEach(
        batch ->
            pieces.add(batch.keys(ids).flatMapToPair(keys -> intoBuckets(Claim.NEW, keys, size))));
    stored
        .numbersWithoutKeys(ids)
        .ifPresent(rows -> pieces.add(intoBuckets(Claim.IN_OTHER_TABLES, rows, size)));
    if (tables.rowCount(ids.table()) > 0) {
      pieces.add(intoBuckets(Claim.IN_THE_KEY_TABLE, stored.keys(ids), size));
    }
    buckets =
        pieces.stream()
            .reduce(JavaPairRDD::union)
            .orElseThrow()
            .partitionBy(new HashPartitioner(size))
            .values()
            .glom()
            .map(bucket -> resolveCollisions(bucket, forgotten))
            .persist(StorageLevel.MEMORY_AND_DISK());
    for (Bucket bucket :
        buckets.map(whole -> new Bucket(new byte[0], whole.count(), whole.displaced())).collect()) {
      count += bucket.count();
      displaced.putAll(bucket.displaced());
    }
  }

  /** Adds the new text ids to the key table. */
  void stage(Draft draft) {
    Dataset<Row> rows =
        draft
            .spark()
            .createDataFrame(
                buckets
                    .flatMap(bucket -> PackedKeys.read(bucket.added()))
                    .map(key -> RowFactory.create(key.getKey(), key.getValue())),
                draft.schema().columns(ids.table()));
    if (draft.rowCount(ids.table()) == 0) {
      draft.stage(ids.table(), Frames.inFiles(rows, count));
    } else if (count > 0) {
      draft.append(ids.table(), rows);
    }
  }

  @Override
  public void close() {
    buckets.unpersist(false);
  }

  private static JavaPairRDD<Integer, Tuple2<Claim, byte[]>> intoBuckets(
      Claim claim, JavaRDD<Row> rows, int size) {
    return rows.map(row -> Map.entry(row.getLong(0), row.getString(1)))
        .mapPartitionsToPair(keys -> intoBuckets(claim, keys, size));
  }

  private static Iterator<Tuple2<Integer, Tuple2<Claim, byte[]>>> intoBuckets(
      Claim claim, Iterator<Map.Entry<Long, String>> keys, int size) {
    Map<Integer, PackedKeys> buckets = new HashMap<>();
    keys.forEachRemaining(
        key ->
            buckets
                .computeIfAbsent(
                    Math.floorMod(XXH64.hashLong(key.getKey(), 0), size), first -> new PackedKeys())
                .add(key.getKey(), key.getValue()));
    return buckets.entrySet().stream()
        .map(
            bucket ->
                new Tuple2<>(bucket.getKey(), new Tuple2<>(claim, bucket.getValue().toBytes())))
        .iterator();
  }

  /**
   * Resolves a bucket's collisions. Of two new texts, the one that sorts first keeps the number, so
   * the result does not depend on the input's order. An erased user's number stays taken.
   */
  private static Bucket resolveCollisions(
      List<Tuple2<Claim, byte[]>> pieces, ForgottenUsers forgotten) {
    Map<Long, String> stored = new HashMap<>();
    Map<Long, String> inUse = new HashMap<>();
    Map<Long, String> fresh = new HashMap<>();
    Map<String, Long> displaced = new HashMap<>();
    for (Tuple2<Claim, byte[]> piece :
        pieces.stream().sorted(Comparator.comparing(Tuple2::_1)).toList()) {
      for (Iterator<Map.Entry<Long, String>> keys = PackedKeys.read(piece._2()); keys.hasNext(); ) {
        Map.Entry<Long, String> key = keys.next();
        Long number = key.getKey();
        String owner = stored.getOrDefault(number, inUse.get(number));
        if (owner == null && piece._1() != Claim.NEW) {
          (piece._1() == Claim.IN_THE_KEY_TABLE ? stored : inUse).put(number, key.getValue());
        } else if (owner == null && forgotten.contains(number.toString())) {
          displaced.put(key.getValue(), number);
        } else if (owner == null) {
          fresh.merge(number, key.getValue(), (one, other) -> lower(one, other, number, displaced));
        } else if (piece._1() == Claim.NEW && !owner.equals(key.getValue())) {
          displaced.put(key.getValue(), number);
        }
      }
    }
    PackedKeys added = new PackedKeys();
    inUse.forEach(added::add);
    fresh.forEach(added::add);
    return new Bucket(added.toBytes(), added.count(), displaced);
  }

  private static String lower(String one, String other, long number, Map<String, Long> displaced) {
    if (!one.equals(other)) {
      displaced.put(ObjectUtils.max(one, other), number);
    }
    return ObjectUtils.min(one, other);
  }
}
