package dev.reelhouse.modeling.scoring.algebra;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Finds the items with the highest offset + item · query, exactly. A tile of items stays in the L1
 * cache while a batch of queries is scored against it. A query skips a tile whose norms are too
 * small to beat its best items so far, which is most tiles where popularity varies.
 */
public final class TopSearch implements Serializable {

  private static final long serialVersionUID = 2L;
  private static final int TILE = ItemTiles.SIZE;

  /** The number of queries that share one pass over the tiles. Affects only speed. */
  private static final int BATCH = 128;

  /**
   * One query.
   *
   * @param extras the scores that some items get in addition to their offsets and dot products
   * @param excluded the indexes of items to leave out
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Query(float[] vector, SparseSum.Entries extras, int[] excluded) {}

  private final ItemTiles tiled;
  private final float[] offsets;

  /** The offsets in the order of the tiles, and the highest of each tile. */
  private final float[] tiledOffsets;

  private final float[] highestOffsets;

  /**
   * Creates a search over the rows of {@code items}. An offset of negative infinity excludes an
   * item.
   */
  public TopSearch(Matrix items, float[] offsets) {
    this(items, items.columns(), offsets);
  }

  /**
   * Creates a search over vectors whose first {@code split} columns differ in scale from the rest.
   */
  public TopSearch(Matrix items, int split, float[] offsets) {
    this(new ItemTiles(items, split, offsets), offsets);
  }

  private TopSearch(ItemTiles tiled, float[] offsets) {
    this.tiled = tiled;
    this.offsets = offsets;
    this.tiledOffsets = new float[tiled.tiles.length * TILE];
    this.highestOffsets = new float[tiled.tiles.length];
    Arrays.fill(tiledOffsets, Float.NEGATIVE_INFINITY);
    Arrays.fill(highestOffsets, Float.NEGATIVE_INFINITY);
    for (int place = 0; place < offsets.length; place++) {
      tiledOffsets[place] = offsets[tiled.order[place]];
      highestOffsets[place / TILE] = Math.max(highestOffsets[place / TILE], tiledOffsets[place]);
    }
  }

  /** Returns a search over the same items with other offsets, which is cheaper than a new one. */
  public TopSearch withOffsets(float[] others) {
    return new TopSearch(tiled, others);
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
      Scan[] scans = batch.stream().map(s -> new Scan(ask.apply(s), count)).toArray(Scan[]::new);
      scanTiles(scans);
      for (int i = 0; i < scans.length; i++) {
        answers.add(answer.apply(batch.get(i), scans[i].best));
      }
    }
    return answers;
  }

  private void scanTiles(Scan[] scans) {
    float[] scores = new float[TILE];
    for (int tile = 0; tile < highestOffsets.length; tile++) {
      for (Scan scan : scans) {
        if (scan.mayGain(highestOffsets[tile], tiled.tileLengths, tile)) {
          scan.scoreTile(tile, scores);
        }
      }
    }
  }

  /** The state of one query during its scan of the items. */
  private final class Scan {

    private final Best best;
    private final float firstLength;
    private final float secondLength;

    /** The dimensions in which the query is not zero; {@code values} holds its values there. */
    private final int[] dimensions;

    private final float[] values;
    private int used;

    /** The items that the tiles must not offer: the excluded ones, and those scored with extras. */
    private final BitSet settled = new BitSet(offsets.length);

    private float threshold = Float.NEGATIVE_INFINITY;

    Scan(Query query, int count) {
      best = new Best(Math.max(1, Math.min(count, offsets.length)));
      float[] lengths = tiled.lengthsOf(query.vector());
      firstLength = lengths[0];
      secondLength = lengths[1];
      dimensions = new int[tiled.items.columns()];
      values = new float[dimensions.length];
      for (int d = 0; d < dimensions.length; d++) {
        dimensions[used] = d;
        values[used] = query.vector()[d];
        used += values[used] == 0 ? 0 : 1;
      }
      for (int item : query.excluded()) {
        settled.set(item);
      }
      scoreExtras(query);
    }

    boolean mayGain(float offset, float[] lengths, int at) {
      return offset + firstLength * lengths[2 * at] + secondLength * lengths[2 * at + 1]
          >= threshold;
    }

    void scoreTile(int tile, float[] scores) {
      System.arraycopy(tiledOffsets, tile * TILE, scores, 0, TILE);
      Kernel.ACTIVE.combine(tiled.tiles[tile], dimensions, 0, used, values, scores);
      int size = Math.min(TILE, offsets.length - tile * TILE);
      for (int i = 0; i < size; i++) {
        if (scores[i] >= threshold && !settled.get(tiled.order[tile * TILE + i])) {
          best.offer(tiled.order[tile * TILE + i], scores[i]);
          threshold = best.threshold();
        }
      }
    }

    /**
     * Scores the items that have extras. One that cannot reach the threshold, with its extra or
     * without, is skipped here and rejected by the scan of the tiles.
     */
    private void scoreExtras(Query query) {
      int[] all = query.extras().indexes();
      float[] extras = query.extras().values();
      int[] items = new int[TILE];
      float[] own = new float[TILE];
      float[] products = new float[TILE];
      for (int from = 0; from < all.length; from += TILE) {
        int count = 0;
        for (int e = from; e < Math.min(all.length, from + TILE); e++) {
          items[count] = all[e];
          own[count] = extras[e];
          float most = offsets[all[e]] + Math.abs(extras[e]);
          count += mayGain(most, tiled.lengths, all[e]) ? 1 : 0;
        }
        Kernel.ACTIVE.project(tiled.items, items, 0, count, query.vector(), products);
        for (int i = 0; i < count; i++) {
          if (!settled.get(items[i])) {
            settled.set(items[i]);
            best.offer(items[i], offsets[items[i]] + own[i] + products[i]);
          }
        }
        threshold = best.threshold();
      }
    }
  }
}
