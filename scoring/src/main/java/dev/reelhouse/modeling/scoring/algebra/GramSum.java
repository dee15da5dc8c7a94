package dev.reelhouse.modeling.scoring.algebra;

import java.util.Arrays;

/** Accumulates the weighted Gram matrix ZᵀWZ in a reusable buffer. Not thread-safe. */
public final class GramSum {

  /** The sums by row. Only the upper triangle is valid. */
  final float[] sums;

  final int stride;
  private final int size;

  /** Creates an empty sum for rows of {@code size} columns. */
  public GramSum(int size) {
    this.size = size;
    this.stride = Matrix.padded(size);
    this.sums = new float[stride * stride];
  }

  /** The number of floats that {@link #pack} writes. */
  public static int packedLength(int size) {
    return size * (size + 1) / 2;
  }

  public void clear() {
    Arrays.fill(sums, 0);
  }

  /** Adds the rows {@code rows[from..to)} of a design, with their weights. */
  public void add(Matrix design, int[] rows, int from, int to, float[] weights) {
    Kernel.ACTIVE.addProducts(design, design, rows, from, to, weights, sums);
  }

  /** Adds a triangle that {@link #pack} wrote at {@code start}. */
  public void add(float[] packed, int start) {
    int at = start;
    for (int row = 0; row < size; row++) {
      for (int entry = row * stride + row; entry < row * stride + size; entry++) {
        sums[entry] += packed[at++];
      }
    }
  }

  public void pack(float[] packed, int start) {
    int at = start;
    for (int row = 0; row < size; row++) {
      System.arraycopy(sums, row * stride + row, packed, at, size - row);
      at += size - row;
    }
  }
}
