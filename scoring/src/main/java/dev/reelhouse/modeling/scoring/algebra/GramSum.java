package dev.reelhouse.modeling.scoring.algebra;

import java.util.Arrays;

/** ZᵀWZ, summed piece by piece in memory that is used again and again. For one thread. */
public final class GramSum {

  /** The upper triangle counts. */
  final float[] sums;

  final int stride;
  private final int size;

  /** Of rows that have so many columns. */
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

  /** Adds what {@link #pack} has written at this place. */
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
