package dev.reelhouse.modeling.algebra;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Finds the items with the highest offset + item · query, as a blocked matrix product: a tile of
 * items stays in the first-level cache while a batch of queries passes over it.
 */
public final class TopSearch implements Serializable {
  private static final long serialVersionUID = 1L;

  /** So many items of rank 64 take 16 KB, half a usual first-level cache. Affects speed alone. */
  private static final int TILE = 64;

  /** Queries that share one pass over the tiles. Affects speed alone. */
  private static final int BATCH = 64;

  /**
   * One search.
   *
   * @param offsets what each item scores besides its product; negative infinity keeps it out
   * @param excluded the sorted indexes of further items to keep out
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Query(float[] vector, float[] offsets, int[] excluded) {}

  private final Matrix[] tiles;
  private final int[] dimensions;
  private final int itemCount;

  public TopSearch(Matrix items) {
    Matrix transposed = items.transpose();
    this.itemCount = items.rows();
    this.tiles = new Matrix[(itemCount + TILE - 1) / TILE];
    Arrays.setAll(tiles, tile -> transposed.slice(tile * TILE, (tile + 1) * TILE));
    this.dimensions = Matrix.range(items.columns());
  }

  /**
   * Finds the best items for each subject; of equal scores, the lower index first. Only one batch
   * of queries exists at a time.
   */
  public <S, R> List<R> find(
      Iterator<S> subjects, int count, Function<S, Query> ask, BiFunction<S, Best, R> answer) {
    List<R> answers = new ArrayList<>();
    while (subjects.hasNext()) {
      List<S> batch = new ArrayList<>();
      while (batch.size() < BATCH && subjects.hasNext()) {
        batch.add(subjects.next());
      }
      Best[] best = find(batch.stream().map(ask).toArray(Query[]::new), count);
      for (int i = 0; i < best.length; i++) {
        answers.add(answer.apply(batch.get(i), best[i]));
      }
    }
    return answers;
  }

  private Best[] find(Query[] queries, int count) {
    Best[] best = new Best[queries.length];
    Arrays.setAll(best, query -> new Best(Math.max(1, Math.min(count, itemCount))));
    float[] scores = new float[TILE];
    for (int tile = 0; tile < tiles.length; tile++) {
      int size = Math.min(TILE, itemCount - tile * TILE);
      Arrays.fill(scores, Float.NEGATIVE_INFINITY);
      for (int q = 0; q < queries.length; q++) {
        Query query = queries[q];
        System.arraycopy(query.offsets(), tile * TILE, scores, 0, size);
        Kernel.ACTIVE.combine(
            tiles[tile], dimensions, 0, dimensions.length, query.vector(), scores);
        offer(scores, tile * TILE, query.excluded(), best[q]);
      }
    }
    return best;
  }

  private static void offer(float[] scores, int firstItem, int[] excluded, Best best) {
    float threshold = best.threshold();
    for (int i = 0; i < TILE; i++) {
      if (scores[i] > threshold && Arrays.binarySearch(excluded, firstItem + i) < 0) {
        best.offer(firstItem + i, scores[i]);
        threshold = best.threshold();
      }
    }
  }
}
