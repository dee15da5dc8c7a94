package dev.reelhouse.modeling.matrix;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * One value in each partition of an RDD. A function that works on blocks is broadcast with all that
 * it captures, so factors reach each executor once. Lineage never grows with the sweeps of a fit,
 * and Spark rebuilds a lost block from the input.
 */
public final class Blocks<T> implements AutoCloseable {
  /** Gives a piece for each block. */
  public interface Splitter<I, P> extends Serializable {
    List<P> apply(I input);
  }

  private final JavaRDD<JavaSerialized<T>> rdd;

  private Blocks(JavaRDD<JavaSerialized<T>> rdd) {
    this.rdd = rdd;
  }

  /**
   * Shuffles. Split takes some of the rows that are left and gives a piece for each block; it is
   * called until none are left. Merge joins the pieces of a block.
   */
  static <I, P, T> Blocks<T> shuffle(
      JavaRDD<I> input, int count, Splitter<Iterator<I>, P> split, Function<List<P>, T> merge) {
    return new Blocks<>(
        input
            .mapPartitionsToPair(
                rows ->
                    Stream.generate(() -> rows)
                        .takeWhile(Iterator::hasNext)
                        .map(split::apply)
                        .flatMap(
                            pieces ->
                                IntStream.range(0, count)
                                    .mapToObj(
                                        block ->
                                            new Tuple2<>(
                                                block, new JavaSerialized<>(pieces.get(block)))))
                        .iterator())
            .partitionBy(new HashPartitioner(count))
            .mapPartitions(
                arrived -> {
                  List<P> pieces = new ArrayList<>();
                  arrived.forEachRemaining(piece -> pieces.add(piece._2().value));
                  return List.of(new JavaSerialized<>(merge.call(pieces))).iterator();
                }));
  }

  /** Values from the driver, a block each. */
  public static <T> Blocks<T> of(JavaSparkContext context, List<T> values) {
    return new Blocks<>(
        context.parallelize(
            values.stream().map(JavaSerialized::new).toList(), Math.max(1, values.size())));
  }

  /** Sends a value to each executor once, for a function that does not work on blocks. */
  public static <V> Supplier<V> broadcast(JavaSparkContext context, V value) {
    Broadcast<JavaSerialized<V>> shared = context.broadcast(new JavaSerialized<>(value));
    return (Supplier<V> & Serializable) () -> shared.value().value;
  }

  public int count() {
    return rdd.getNumPartitions();
  }

  public JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(rdd.context());
  }

  public <P, R> Blocks<R> shuffle(Splitter<T, P> split, Function<List<P>, R> merge) {
    return shuffle(count(), split, merge);
  }

  /** Into so many blocks, however many these are. */
  public <P, R> Blocks<R> shuffle(int count, Splitter<T, P> split, Function<List<P>, R> merge) {
    return shuffle(rdd, count, block -> split.apply(block.next().value), merge);
  }

  <R> Blocks<R> map(Function<T, R> work) {
    return new Blocks<>(apply(share(work)));
  }

  /** Pairs each block with the other's block of the same number. */
  <U, R> Blocks<R> zip(Blocks<U> other, Function2<T, U, R> work) {
    return new Blocks<>(
        rdd.zipPartitions(
            other.rdd,
            (mine, theirs) ->
                List.of(new JavaSerialized<>(work.call(mine.next().value, theirs.next().value)))
                    .iterator()));
  }

  /** Runs one job, and returns the result of each block. */
  public <R> List<R> collect(Function<T, R> work) {
    Broadcast<JavaSerialized<Function<T, R>>> shared = share(work);
    try {
      return apply(shared).collect().stream().map(parcel -> parcel.value).toList();
    } finally {
      shared.destroy();
    }
  }

  /** The results of all blocks, left on the executors. */
  public <R> JavaRDD<R> flatMap(FlatMapFunction<T, R> work) {
    Broadcast<JavaSerialized<FlatMapFunction<T, R>>> shared = share(work);
    return rdd.flatMap(block -> shared.value().value.call(block.value));
  }

  public Blocks<T> cache() {
    rdd.persist(StorageLevel.MEMORY_AND_DISK());
    return this;
  }

  @Override
  public void close() {
    rdd.unpersist(false);
  }

  private <F> Broadcast<JavaSerialized<F>> share(F work) {
    return context().broadcast(new JavaSerialized<>(work));
  }

  private <R> JavaRDD<JavaSerialized<R>> apply(Broadcast<JavaSerialized<Function<T, R>>> shared) {
    return rdd.map(block -> new JavaSerialized<>(shared.value().value.call(block.value)));
  }
}
