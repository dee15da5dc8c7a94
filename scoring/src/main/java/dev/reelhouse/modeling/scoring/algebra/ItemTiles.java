package dev.reelhouse.modeling.scoring.algebra;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The items of a {@link TopSearch}, the most promising first, in tiles that have a row for each
 * dimension. Each item and tile knows the length of its vectors' two parts, which bounds a product.
 */
final class ItemTiles implements Serializable {

  /** So many items of rank 64 take 16 KB, half a usual first-level cache. Affects speed alone. */
  static final int SIZE = 64;

  private static final long serialVersionUID = 1L;

  /** Keeps a bound above what rounding makes of a product. */
  private static final float SLACK = 1.001f;

  final Matrix items;
  final Matrix[] tiles;

  /** The item at each place of the tiles. */
  final int[] order;

  /** Two lengths for each item. */
  final float[] lengths;

  /** Two for each tile, the greatest of its items'. */
  final float[] tileLengths;

  private final int split;

  ItemTiles(Matrix items, int split, float[] offsets) {
    this.items = items;
    this.split = split;
    this.lengths = new float[2 * items.rows()];
    for (int item = 0; item < items.rows(); item++) {
      System.arraycopy(lengthsOf(items.row(item)), 0, lengths, 2 * item, 2);
    }
    this.order = byPromise(offsets);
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

  /** Of the columns before the split, and of the others. */
  float[] lengthsOf(float[] vector) {
    float[] squares = new float[2];
    for (int d = 0; d < items.columns(); d++) {
      squares[d < split ? 0 : 1] += vector[d] * vector[d];
    }
    return new float[] {
      SLACK * (float) Math.sqrt(squares[0]), SLACK * (float) Math.sqrt(squares[1])
    };
  }

  /** Any order finds the same items. This one lets a search pass over most tiles. */
  private int[] byPromise(float[] offsets) {
    long[] keys = new long[items.rows()];
    for (int item = 0; item < keys.length; item++) {
      int bits = Float.floatToIntBits(-(offsets[item] + lengths[2 * item]));
      keys[item] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | item;
    }
    return Arrays.stream(keys).sorted().mapToInt(key -> (int) key).toArray();
  }
}
