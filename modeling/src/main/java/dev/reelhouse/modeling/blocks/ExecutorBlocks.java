package dev.reelhouse.modeling.blocks;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Blocks on the executors, as one value in each partition of an RDD. Cached blocks spill to disk. A
 * task is broadcast with all that it captures, so the movies' factors reach each executor once.
 * Spark rebuilds a lost block from the input.
 */
final class ExecutorBlocks<T> implements Blocks<T> {

  private record Piece<P>(int part, int block, P value) implements Serializable {}

  private final JavaRDD<JavaSerialized<T>> rdd;

  private ExecutorBlocks(JavaRDD<JavaSerialized<T>> rdd) {
    this.rdd = rdd;
  }

  /** Sends values from the driver to the executors, one block for each. */
  static <T> Blocks<T> of(JavaSparkContext context, List<T> values) {
    List<Supplier<T>> shared = values.stream().map(v -> Placement.broadcast(context, v)).toList();
    return new ExecutorBlocks<>(
        context
            .parallelize(new ArrayList<>(indexes(values.size())), Math.max(1, values.size()))
            .map(block -> new JavaSerialized<>(shared.get(block).get())));
  }

  /** Builds {@code count} blocks. Each element of {@code pieces} holds one piece for each block. */
  static <P, T> Blocks<T> shuffle(JavaRDD<List<P>> pieces, int count, Task<List<P>, T> merge) {
    return new ExecutorBlocks<>(
        pieces
            .flatMapToPair(
                each ->
                    IntStream.range(0, count)
                        .mapToObj(b -> new Tuple2<>(b, new JavaSerialized<>(each.get(b))))
                        .iterator())
            .partitionBy(new HashPartitioner(count))
            .mapPartitions(
                arrived -> {
                  List<P> own = new ArrayList<>();
                  arrived.forEachRemaining(piece -> own.add(piece._2().value));
                  return List.of(new JavaSerialized<>(merge.apply(own))).iterator();
                }));
  }

  @Override
  public Placement placement() {
    return new Placement(context(), rdd.getNumPartitions(), false);
  }

  @Override
  public <R> List<R> collect(Task<T, R> work) {
    Broadcast<JavaSerialized<Task<T, R>>> shared = share(work);
    try {
      return values(apply(shared));
    } finally {
      shared.destroy();
    }
  }

  @Override
  public <R> Blocks<R> map(Task<T, R> work) {
    return new ExecutorBlocks<>(apply(share(work)));
  }

  @Override
  public <U> Blocks<Pair<T, U>> beside(Blocks<U> other) {
    return new ExecutorBlocks<>(
        rdd.zipPartitions(
            ((ExecutorBlocks<U>) other).rdd,
            (mine, theirs) ->
                List.of(new JavaSerialized<>(new Pair<>(only(mine), only(theirs)))).iterator()));
  }

  @Override
  public <P, R> Blocks<R> shuffle(int count, Task<T, List<P>> split, Task<List<P>, R> merge) {
    return shuffle(apply(share(split)).map(pieces -> pieces.value), count, merge);
  }

  @Override
  public <P, R> List<R> gather(
      int parts, Task.OfTwo<T, Integer, P> piece, Task.OfTwo<Integer, List<P>, R> merge) {
    Broadcast<JavaSerialized<Pair<Task.OfTwo<T, Integer, P>, Task.OfTwo<Integer, List<P>, R>>>>
        shared = share(new Pair<>(piece, merge));
    JavaPairRDD<Integer, JavaSerialized<Piece<P>>> sent =
        rdd.mapPartitionsWithIndex(
                (block, value) -> pieces(block, only(value), parts, shared.value().value.first()),
                false)
            .mapToPair(one -> new Tuple2<>(one.part(), new JavaSerialized<>(one)))
            .partitionBy(new HashPartitioner(rdd.getNumPartitions()));
    try {
      return values(sent.values().mapPartitions(own -> merged(own, shared.value().value.second())))
          .stream()
          .sorted(Comparator.comparingInt(Piece::part))
          .map(Piece::value)
          .toList();
    } finally {
      shared.destroy();
      // Spark would keep the files of every sweep until the driver next collects its garbage.
      sent.rdd().cleanShuffleDependencies(false);
    }
  }

  @Override
  public <R> JavaRDD<R> flatMap(Task<T, Iterator<R>> work) {
    Broadcast<JavaSerialized<Task<T, Iterator<R>>>> shared = share(work);
    return rdd.flatMap(block -> shared.value().value.apply(block.value));
  }

  @Override
  public Blocks<T> cache() {
    rdd.persist(StorageLevel.MEMORY_AND_DISK());
    return this;
  }

  @Override
  public Blocks<T> checkpoint(@Nullable Path folder) {
    if (folder == null) {
      return of(context(), values(rdd)).cache();
    }
    Placement.withCheckpoints(
        context(),
        folder,
        () -> {
          rdd.checkpoint();
          return rdd;
        });
    return cache();
  }

  @Override
  public void close() {
    rdd.unpersist(false);
  }

  private static <T, P> Iterator<Piece<P>> pieces(
      int block, T value, int parts, Task.OfTwo<T, Integer, P> piece) {
    return indexes(parts).stream()
        .map(part -> new Piece<>(part, block, piece.apply(value, part)))
        .iterator();
  }

  private static <P, R> Iterator<JavaSerialized<Piece<R>>> merged(
      Iterator<JavaSerialized<Piece<P>>> arrived, Task.OfTwo<Integer, List<P>, R> merge) {
    Map<Integer, Map<Integer, P>> parts = new TreeMap<>();
    arrived.forEachRemaining(
        sent ->
            parts
                .computeIfAbsent(sent.value.part(), part -> new TreeMap<>())
                .put(sent.value.block(), sent.value.value()));
    List<JavaSerialized<Piece<R>>> results = new ArrayList<>();
    parts.forEach(
        (part, pieces) ->
            results.add(
                new JavaSerialized<>(
                    new Piece<>(part, 0, merge.apply(part, List.copyOf(pieces.values()))))));
    return results.iterator();
  }

  /** Returns a partition's only value. Draining the iterator releases Spark's lock on the block. */
  private static <V> V only(Iterator<JavaSerialized<V>> block) {
    V value = block.next().value;
    block.forEachRemaining(none -> {});
    return value;
  }

  private static List<Integer> indexes(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  private static <V> List<V> values(JavaRDD<JavaSerialized<V>> results) {
    return results.collect().stream().map(result -> result.value).toList();
  }

  private JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(rdd.context());
  }

  private <F> Broadcast<JavaSerialized<F>> share(F work) {
    return context().broadcast(new JavaSerialized<>(work));
  }

  private <R> JavaRDD<JavaSerialized<R>> apply(Broadcast<JavaSerialized<Task<T, R>>> shared) {
    return rdd.map(block -> new JavaSerialized<>(shared.value().value.apply(block.value)));
  }
}
