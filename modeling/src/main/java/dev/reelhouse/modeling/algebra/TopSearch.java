package dev.reelhouse.modeling.algebra;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Finds the items with the highest offset + item · query, as a blocked matrix product: a tile of
 * items stays in the first-level cache while a batch of queries passes over it.
 */
public final class TopSearch implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int TILE = 64;
  private static final int BATCH = 64;

  private final Matrix[] tiles;
  private final float[] offsets;
  private final int[] dimensions;

  /** An item whose offset is negative infinity is never found. */
  public TopSearch(Matrix items, float[] offsets) {
    Matrix transposed = items.transpose();
    this.tiles = new Matrix[(items.rows() + TILE - 1) / TILE];
    Arrays.setAll(tiles, tile -> transposed.slice(tile * TILE, (tile + 1) * TILE));
    this.offsets = Arrays.copyOf(offsets, tiles.length * TILE);
    Arrays.fill(this.offsets, items.rows(), this.offsets.length, Float.NEGATIVE_INFINITY);
    this.dimensions = Matrix.range(items.columns());
  }

  /**
   * The best items for each query; of equal scores, the lower index first.
   *
   * @param excluded for each query, the sorted indexes of the items that it must not find
   */
  public Best[] find(float[][] queries, int[][] excluded, int count) {
    Best[] best = new Best[queries.length];
    Arrays.setAll(best, query -> new Best(Math.max(1, Math.min(count, offsets.length))));
    float[] scores = new float[TILE];
    for (int first = 0; first < queries.length; first += BATCH) {
      for (int tile = 0; tile < tiles.length; tile++) {
        for (int query = first; query < Math.min(first + BATCH, queries.length); query++) {
          System.arraycopy(offsets, tile * TILE, scores, 0, TILE);
          Kernel.ACTIVE.combine(
              tiles[tile], dimensions, 0, dimensions.length, queries[query], scores);
          offer(scores, tile * TILE, excluded[query], best[query]);
        }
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
