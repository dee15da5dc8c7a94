package dev.reelhouse.modeling.scoring;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Distinct 64-bit ids in rising order. An id's position is its row in every array of a model. */
public final class Ids implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The most slots per id that direct indexing may use. Affects only speed and memory. */
  private static final int MOST_SLOTS_PER_ID = 8;

  private final long[] ids;

  /** The lookup table. A slot holds an id's position + 1, or 0 if it is free. */
  private final int[] slots;

  /**
   * Whether an id's slot is its distance from the first. If not, it is found by open addressing.
   */
  private final boolean dense;

  private Ids(long[] sorted) {
    ids = sorted;
    long span = sorted.length == 0 ? -1 : sorted[sorted.length - 1] - sorted[0];
    dense = span >= 0 && span < (long) MOST_SLOTS_PER_ID * sorted.length;
    slots = new int[dense ? (int) span + 1 : Integer.highestOneBit(Math.max(1, sorted.length)) * 4];
    for (int i = 0; i < sorted.length; i++) {
      slots[dense ? (int) (sorted[i] - sorted[0]) : slotOf(sorted[i])] = i + 1;
    }
  }

  /** Creates the set from ids in any order, which may repeat. */
  public static Ids of(long... ids) {
    return of(List.of(ids));
  }

  /** Creates the set from groups of ids in any order. Most repeats are dropped before sorting. */
  public static Ids of(Iterable<long[]> groups) {
    Ids known = new Ids(new long[0]);
    long[] fresh = new long[1024];
    int count = 0;
    for (long[] group : groups) {
      for (long id : group) {
        if ((count == 0 || fresh[count - 1] != id) && !known.contains(id)) {
          fresh[count++] = id;
        }
        if (count == fresh.length) {
          known = known.with(fresh);
          fresh = new long[Math.max(count, known.size())];
          count = 0;
        }
      }
    }
    return known.with(Arrays.copyOf(fresh, count));
  }

  public Ids with(long[] more) {
    return new Ids(LongStream.concat(stream(), Arrays.stream(more)).sorted().distinct().toArray());
  }

  public int size() {
    return ids.length;
  }

  public long get(int index) {
    return ids[index];
  }

  /** Returns the position of an id, or -1 if it is absent. */
  public int indexOf(long id) {
    if (!dense) {
      return slots[slotOf(id)] - 1;
    }
    long slot = id - ids[0];
    return slot >= 0 && slot < slots.length ? slots[(int) slot] - 1 : -1;
  }

  /** Returns the position of each id, or -1 for one that is absent. */
  public int[] indexesOf(long[] wanted) {
    int[] indexes = new int[wanted.length];
    for (int i = 0; i < wanted.length; i++) {
      indexes[i] = indexOf(wanted[i]);
    }
    return indexes;
  }

  public boolean contains(long id) {
    return indexOf(id) >= 0;
  }

  public LongStream stream() {
    return Arrays.stream(ids);
  }

  public long[] toArray() {
    return ids.clone();
  }

  private int slotOf(long id) {
    int mask = slots.length - 1;
    int slot = (int) ((id * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    while (slots[slot] != 0 && ids[slots[slot] - 1] != id) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
