package dev.reelhouse.modeling.scoring.algebra;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The items of a {@link TopSearch}, likely high scorers first, in tiles that have a row for each
 * dimension. The norms of the two parts of each vector are kept by item and by tile, since they
 * bound a dot product.
 */
final class ItemTiles implements Serializable {

  /** The items in a tile. At rank 64 they take 16 KB, half a usual L1 cache. Affects only speed. */
  static final int SIZE = 64;

  private static final long serialVersionUID = 1L;

  /** Inflates the norms, so that a bound holds despite rounding in the dot product. */
  private static final float SLACK = 1.001f;

  final Matrix items;
  final Matrix[] tiles;

  /** The item at each place of the tiles. */
  final int[] order;

  /** The norms of each item's two parts. */
  final float[] lengths;

  /** The largest norm of each of the two parts among a tile's items. */
  final float[] tileLengths;

  private final int split;

  ItemTiles(Matrix items, int split, float[] offsets) {
    this.items = items;
    this.split = split;
    this.lengths = new float[2 * items.rows()];
    for (int item = 0; item < items.rows(); item++) {
      System.arraycopy(lengthsOf(items.row(item)), 0, lengths, 2 * item, 2);
    }
    this.order = byLikelyScore(offsets);
    this.tiles = new Matrix[(order.length + SIZE - 1) / SIZE];
    this.tileLengths = new float[2 * tiles.length];
    for (int tile = 0; tile < tiles.length; tile++) {
      int[] own = Arrays.copyOfRange(order, tile * SIZE, Math.min(order.length, (tile + 1) * SIZE));
      tiles[tile] = items.select(own).transpose().slice(0, SIZE);
      for (int i = 0; i < 2 * own.length; i++) {
        int at = 2 * tile + i % 2;
        tileLengths[at] = Math.max(tileLengths[at], lengths[2 * own[i / 2] + i % 2]);
      }
    }
  }

  /** Returns the norms of a vector's columns before the split and of the rest. */
  float[] lengthsOf(float[] vector) {
    float[] squares = new float[2];
    for (int d = 0; d < items.columns(); d++) {
      squares[d < split ? 0 : 1] += vector[d] * vector[d];
    }
    return new float[] {
      SLACK * (float) Math.sqrt(squares[0]), SLACK * (float) Math.sqrt(squares[1])
    };
  }

  /**
   * Sorts the items by offset plus first norm, highest first. Any order finds the same items, but
   * this one lets a search skip most tiles.
   */
  private int[] byLikelyScore(float[] offsets) {
    long[] keys = new long[items.rows()];
    for (int item = 0; item < keys.length; item++) {
      int bits = Float.floatToIntBits(-(offsets[item] + lengths[2 * item]));
      keys[item] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | item;
    }
    return Arrays.stream(keys).sorted().mapToInt(key -> (int) key).toArray();
  }
}
