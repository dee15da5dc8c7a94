package dev.reelhouse.modeling.scoring.algebra;

import java.util.Arrays;

/** Sums by index, of which few are touched. Emptying it costs only those. For one thread. */
public final class SparseSum {
  /** The touched indexes, in the order of their first terms, and their sums. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Entries(int[] indexes, float[] values) {
    public static final Entries NONE = new Entries(new int[0], new float[0]);
  }

  private final float[] sums;

  /** By index, 1 if it is touched. */
  private final byte[] marks;

  private final int[] touched;
  private int size;

  /** For the indexes below a bound. */
  public SparseSum(int bound) {
    sums = new float[bound];
    marks = new byte[bound];
    touched = new int[bound + 1];
  }

  /** It has no branch, since the processor could not guess which indexes are new. */
  public void add(int index, float value) {
    touched[size] = index;
    size += 1 - marks[index];
    marks[index] = 1;
    sums[index] += value;
  }

  /** Adds a multiple of each value to its index. */
  public void add(int[] indexes, float[] values, float multiple) {
    for (int i = 0; i < indexes.length; i++) {
      add(indexes[i], multiple * values[i]);
    }
  }

  public float get(int index) {
    return sums[index];
  }

  /** Gives the sums, and starts again. */
  public Entries take() {
    int[] indexes = Arrays.copyOf(touched, size);
    float[] values = new float[size];
    for (int i = 0; i < indexes.length; i++) {
      values[i] = sums[indexes[i]];
      sums[indexes[i]] = 0;
      marks[indexes[i]] = 0;
    }
    size = 0;
    return new Entries(indexes, values);
  }
}
