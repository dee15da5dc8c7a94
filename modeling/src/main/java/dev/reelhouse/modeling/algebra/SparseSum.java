package dev.reelhouse.modeling.algebra;

import java.util.Arrays;

/** Sums by index, of which few are touched. Emptying it costs only those. For one thread. */
public final class SparseSum {

  /** The touched indexes, in the order of their first terms, and their sums. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Entries(int[] indexes, float[] values) {

    public static final Entries NONE = new Entries(new int[0], new float[0]);
  }

  /** By index, its place among the touched ones plus one. */
  private final int[] places;

  private final int[] touched;
  private final float[] sums;
  private int size;

  /** For the indexes below a bound. */
  public SparseSum(int bound) {
    places = new int[bound];
    touched = new int[bound];
    sums = new float[bound];
  }

  public void add(int index, float value) {
    if (places[index] == 0) {
      touched[size] = index;
      sums[size] = 0;
      places[index] = ++size;
    }
    sums[places[index] - 1] += value;
  }

  /** Adds a multiple of each value to its index. */
  public void add(int[] indexes, float[] values, float multiple) {
    for (int i = 0; i < indexes.length; i++) {
      add(indexes[i], multiple * values[i]);
    }
  }

  /** Gives the sums, and starts again. */
  public Entries take() {
    Entries entries = new Entries(Arrays.copyOf(touched, size), Arrays.copyOf(sums, size));
    for (int index : entries.indexes()) {
      places[index] = 0;
    }
    size = 0;
    return entries;
  }
}
