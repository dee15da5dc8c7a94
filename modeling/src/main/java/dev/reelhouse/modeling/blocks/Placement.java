package dev.reelhouse.modeling.blocks;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Where blocks are kept, and how many there are. A user's block depends only on their id and the
 * block count, so all collections with the same placement can be zipped.
 */
public record Placement(JavaSparkContext context, int count, boolean isOnDriver) {

  /**
   * The values read in one batch, few enough to be freed before the garbage collector has to copy
   * them. Affects only speed.
   */
  private static final int VALUES_PER_SPLIT = 10_000;

  /** The ids in one output file, which is a few megabytes of factors. Affects only speed. */
  public static final int IDS_PER_FILE = 20_000;

  /** Returns a placement on the driver, with one block for each of its cores. */
  public static Placement onDriver(JavaSparkContext context) {
    return new Placement(context, DriverCores.of(context).count(), true);
  }

  /** Returns the index of the block that holds an id. */
  public static int blockOf(long id, int count) {
    return (int) (((id * 0xD1342543DE82EF95L) >>> 33) % count);
  }

  /** Partitions values into {@code count} lists, by the block of each value's id. */
  public static <V> List<List<V>> partitionById(
      Iterator<V> values, ToLongFunction<V> id, int count) {
    List<List<V>> partitions = Stream.<List<V>>generate(ArrayList::new).limit(count).toList();
    values.forEachRemaining(
        value -> partitions.get(blockOf(id.applyAsLong(value), count)).add(value));
    return partitions;
  }

  /** Sends a value to each executor once, for a function that does not work on blocks. */
  public static <V> Supplier<V> broadcast(JavaSparkContext context, V value) {
    Broadcast<JavaSerialized<V>> shared = context.broadcast(new JavaSerialized<>(value));
    return (Supplier<V> & Serializable) () -> shared.value().value;
  }

  /** Runs work with Spark's checkpoint folder set, and then restores the previous setting. */
  public static <R> R withCheckpoints(JavaSparkContext context, Path folder, Supplier<R> work) {
    scala.Option<String> earlier = context.sc().getCheckpointDir();
    context.setCheckpointDir(folder.toString());
    try {
      return work.get();
    } finally {
      context.sc().checkpointDir_$eq(earlier);
    }
  }

  /** Makes one block of each value, regardless of this placement's count. */
  public <T> Blocks<T> of(List<T> values) {
    return isOnDriver ? new DriverBlocks<>(context, values) : ExecutorBlocks.of(context, values);
  }

  /**
   * Cuts sorted ids into ranges, one for each file, so that a lookup by id can skip most of a
   * table.
   */
  public Blocks<long[]> inRanges(long[] ids) {
    return of(
        IntStream.iterate(0, from -> from < ids.length, from -> from + IDS_PER_FILE)
            .mapToObj(
                from -> Arrays.copyOfRange(ids, from, Math.min(ids.length, from + IDS_PER_FILE)))
            .toList());
  }

  /**
   * Reads rows into blocks. {@code split} consumes a batch of rows and returns one piece for each
   * block; it is called until no rows are left. {@code merge} joins the pieces of a block, which
   * arrive in any order.
   */
  public <I, P, T> Blocks<T> read(
      JavaRDD<I> input, Task<Iterator<I>, List<P>> split, Task<List<P>, T> merge) {
    JavaRDD<List<P>> pieces =
        input.mapPartitions(
            rows -> Stream.generate(() -> rows).takeWhile(Iterator::hasNext).map(split).iterator());
    return isOnDriver
        ? DriverBlocks.merge(context, fetch(pieces), count, merge)
        : ExecutorBlocks.shuffle(pieces, count, merge);
  }

  /** Reads serializable values into blocks, partitioned by user id. */
  public <V, T> Blocks<T> readByUser(
      JavaRDD<V> input, Task<V, Long> userId, Task<List<V>, T> merge) {
    int blocks = count;
    return this.<V, List<V>, T>read(
        input,
        rows ->
            partitionById(
                Stream.generate(() -> rows)
                    .limit(VALUES_PER_SPLIT)
                    .takeWhile(Iterator::hasNext)
                    .map(Iterator::next)
                    .iterator(),
                userId::apply,
                blocks),
        pieces -> merge.apply(pieces.stream().flatMap(List::stream).toList()));
  }

  private <V> List<V> fetch(JavaRDD<V> values) {
    if (!LocalReference.reachesTasks(context)) {
      return values.map(JavaSerialized::new).collect().stream().map(sent -> sent.value).toList();
    }
    Map<Integer, List<V>> byPartition = new ConcurrentSkipListMap<>();
    LocalReference<Map<Integer, List<V>>> target = LocalReference.to(byPartition);
    values.foreachPartition(
        own -> {
          List<V> all = new ArrayList<>();
          own.forEachRemaining(all::add);
          target.get().put(org.apache.spark.TaskContext.getPartitionId(), all);
        });
    List<V> all = byPartition.values().stream().flatMap(List::stream).toList();
    byPartition.clear();
    return all;
  }
}
