package dev.reelhouse.modeling.scoring.algebra;

import java.util.Arrays;

/**
 * Accumulates sums by index when few indexes are used. Emptying it costs time only for those. Not
 * thread-safe.
 */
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

  /** Creates empty sums for the indexes below {@code bound}. */
  public SparseSum(int bound) {
    sums = new float[bound];
    marks = new byte[bound];
    touched = new int[bound + 1];
  }

  /**
   * Adds a value at an index. It has no branch, since the CPU cannot predict which indexes are new.
   */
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

  /** Returns the sums and resets them. */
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
