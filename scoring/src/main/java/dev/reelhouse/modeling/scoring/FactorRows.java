package dev.reelhouse.modeling.scoring;

import java.util.HashMap;
import java.util.Map;

/** Gathers the rows of a factor table, which come in any order. */
final class FactorRows {
  @SuppressWarnings("ArrayRecordComponent")
  private record Entry(float bias, float[] vector) {}

  private final Map<Long, Entry> rows = new HashMap<>();
  private int rank;

  void add(long id, float bias, float[] vector) {
    rows.put(id, new Entry(bias, vector));
    rank = vector.length;
  }

  Factors toFactors() {
    Ids ids = Ids.of(rows.keySet().stream().mapToLong(id -> id).toArray());
    Factors factors = Factors.zeros(ids, rank);
    rows.forEach(
        (id, entry) -> {
          factors.biases()[ids.indexOf(id)] = entry.bias();
          factors.vectors().setRow(ids.indexOf(id), entry.vector());
        });
    return factors;
  }
}
