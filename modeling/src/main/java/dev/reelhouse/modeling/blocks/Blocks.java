package dev.reelhouse.modeling.blocks;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * A value for each block of users, wherever its {@link Placement} has put them. A method is written
 * once against this, and gives the same result in either place.
 */
public sealed interface Blocks<T> extends AutoCloseable permits DriverBlocks, ExecutorBlocks {

  /** Two blocks of the same number. */
  record Pair<A, B>(A first, B second) implements Serializable {}

  Placement placement();

  /** The result of each block. */
  <R> List<R> collect(Task<T, R> work);

  /** The same for each block and the other's block of the same number. */
  default <U, R> List<R> collect(Blocks<U> other, Task.OfTwo<T, U, R> work) {
    return beside(other).collect(pair -> work.apply(pair.first(), pair.second()));
  }

  <R> Blocks<R> map(Task<T, R> work);

  default <U, R> Blocks<R> map(Blocks<U> other, Task.OfTwo<T, U, R> work) {
    return beside(other).map(pair -> work.apply(pair.first(), pair.second()));
  }

  /** Takes blocks of the same placement. */
  <U> Blocks<Pair<T, U>> beside(Blocks<U> other);

  /** Split gives a piece for each of so many new blocks, and merge joins the pieces of one. */
  <P, R> Blocks<R> shuffle(int count, Task<T, List<P>> split, Task<List<P>, R> merge);

  /**
   * Works out a result in so many parts. Each block gives a piece of each part, and a part's pieces
   * are merged in the order of the blocks, so that sums come out the same every time.
   */
  <P, R> List<R> gather(
      int parts, Task.OfTwo<T, Integer, P> piece, Task.OfTwo<Integer, List<P>, R> merge);

  /** The results of all blocks, for Spark to write. */
  <R> JavaRDD<R> flatMap(Task<T, Iterator<R>> work);

  /** Keeps these blocks once they are worked out, until they are closed. */
  Blocks<T> cache();

  /**
   * Cached blocks that no longer depend on how these were made. Call it before any other use.
   *
   * @param folder where executors can store them; with none, they pass through the driver
   */
  Blocks<T> checkpoint(@Nullable Path folder);

  @Override
  void close();
}
