package dev.reelhouse.modeling.blocks;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * A collection with one value for each block of users, kept on the driver or on the executors as
 * its {@link Placement} says. A training method is written once against this interface, and gives
 * the same result in either place.
 */
public sealed interface Blocks<T> extends AutoCloseable permits DriverBlocks, ExecutorBlocks {

  /** The values of two collections at the same block index. */
  record Pair<A, B>(A first, B second) implements Serializable {}

  Placement placement();

  /** Applies a function to each block, and returns the results in block order. */
  <R> List<R> collect(Task<T, R> work);

  /** Applies a function to each pair of blocks with the same index, and returns the results. */
  default <U, R> List<R> collect(Blocks<U> other, Task.OfTwo<T, U, R> work) {
    return beside(other).collect(pair -> work.apply(pair.first(), pair.second()));
  }

  <R> Blocks<R> map(Task<T, R> work);

  default <U, R> Blocks<R> map(Blocks<U> other, Task.OfTwo<T, U, R> work) {
    return beside(other).map(pair -> work.apply(pair.first(), pair.second()));
  }

  /** Zips these blocks with others, which must have the same placement. */
  <U> Blocks<Pair<T, U>> beside(Blocks<U> other);

  /**
   * Repartitions into {@code count} blocks. {@code split} cuts a block into one piece for each new
   * block, and {@code merge} joins the pieces of a new block.
   */
  <P, R> Blocks<R> shuffle(int count, Task<T, List<P>> split, Task<List<P>, R> merge);

  /**
   * Computes a result in {@code parts} parts. Each block contributes a piece to each part. Pieces
   * are merged in block order, so that floating-point sums are reproducible.
   */
  <P, R> List<R> gather(
      int parts, Task.OfTwo<T, Integer, P> piece, Task.OfTwo<Integer, List<P>, R> merge);

  /** Returns the results of all blocks as one RDD, for Spark to write. */
  <R> JavaRDD<R> flatMap(Task<T, Iterator<R>> work);

  /** Caches these blocks once they are computed, until they are closed. */
  Blocks<T> cache();

  /**
   * Returns cached blocks with their lineage cut off. Call it before any other use of the blocks.
   *
   * @param folder where executors can store them; with none, they pass through the driver
   */
  Blocks<T> checkpoint(@Nullable Path folder);

  @Override
  void close();
}
