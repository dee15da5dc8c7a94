package dev.reelhouse.modeling.blocks;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Blocks in the driver's heap, processed eagerly by its cores with no Spark job and no copy. */
final class DriverBlocks<T> implements Blocks<T> {

  private final JavaSparkContext context;
  private @Nullable List<T> values;

  DriverBlocks(JavaSparkContext context, List<T> values) {
    this.context = context;
    this.values = values;
  }

  /** Builds {@code count} blocks. Each element of {@code pieces} holds one piece for each block. */
  static <P, T> Blocks<T> merge(
      JavaSparkContext context, List<List<P>> pieces, int count, Task<List<P>, T> merge) {
    return new DriverBlocks<>(
        context,
        DriverCores.of(context)
            .map(count, block -> merge.apply(pieces.stream().map(all -> all.get(block)).toList())));
  }

  @Override
  public Placement placement() {
    return new Placement(context, values().size(), true);
  }

  @Override
  public <R> List<R> collect(Task<T, R> work) {
    return DriverCores.of(context).map(values().size(), block -> work.apply(values().get(block)));
  }

  @Override
  public <R> Blocks<R> map(Task<T, R> work) {
    return new DriverBlocks<>(context, collect(work));
  }

  @Override
  public <U> Blocks<Pair<T, U>> beside(Blocks<U> other) {
    List<U> theirs = ((DriverBlocks<U>) other).values();
    return new DriverBlocks<>(
        context,
        IntStream.range(0, theirs.size())
            .mapToObj(block -> new Pair<>(values().get(block), theirs.get(block)))
            .toList());
  }

  @Override
  public <P, R> Blocks<R> shuffle(int count, Task<T, List<P>> split, Task<List<P>, R> merge) {
    return merge(context, collect(split), count, merge);
  }

  @Override
  public <P, R> List<R> gather(
      int parts, Task.OfTwo<T, Integer, P> piece, Task.OfTwo<Integer, List<P>, R> merge) {
    return DriverCores.of(context)
        .map(
            parts,
            part ->
                merge.apply(
                    part, values().stream().map(block -> piece.apply(block, part)).toList()));
  }

  @Override
  public <R> JavaRDD<R> flatMap(Task<T, Iterator<R>> work) {
    if (!LocalReference.reachesTasks(context)) {
      return ExecutorBlocks.of(context, values()).flatMap(work);
    }
    List<T> blocks = values();
    LocalReference<IntFunction<Iterator<R>>> results =
        LocalReference.to(block -> work.apply(blocks.get(block)));
    return context
        .parallelize(IntStream.range(0, blocks.size()).boxed().toList(), Math.max(1, blocks.size()))
        .flatMap(block -> results.get().apply(block));
  }

  @Override
  public Blocks<T> cache() {
    return this;
  }

  @Override
  public Blocks<T> checkpoint(@Nullable Path folder) {
    return this;
  }

  @Override
  public void close() {
    values = null;
  }

  private List<T> values() {
    return requireNonNull(values, "These blocks are closed");
  }
}
