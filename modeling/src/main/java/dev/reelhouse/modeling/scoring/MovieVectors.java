package dev.reelhouse.modeling.scoring;

import static dev.reelhouse.modeling.scoring.ParquetFields.floats;
import static dev.reelhouse.modeling.scoring.ParquetFields.longs;
import static dev.reelhouse.modeling.scoring.ParquetFields.words;

import dev.reelhouse.warehouse.Snapshot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The movie_vectors table, from which lists are made. */
final class MovieVectors {
  @SuppressWarnings("ArrayRecordComponent")
  private record Links(int ratingCount, long[] neighbourIds, float[] weights) {}

  private final Map<Long, Links> links = new TreeMap<>();
  private final Map<Long, List<String>> traits = new HashMap<>();
  private final Factors factors;

  MovieVectors(Snapshot snapshot) {
    FactorRows rows = new FactorRows();
    snapshot.scan(
        "movie_vectors",
        row -> {
          long id = row.getLong("movieId", 0);
          rows.add(id, row.getFloat("bias", 0), floats(row, "factors"));
          traits.put(id, words(row, "traits"));
          links.put(
              id,
              new Links(
                  (int) row.getLong("ratingCount", 0),
                  longs(row, "neighbourIds"),
                  floats(row, "neighbourWeights")));
        });
    factors = rows.toFactors();
  }

  Factors factors() {
    return factors;
  }

  Traits traits() {
    return new Traits(traits);
  }

  int[] ratingCounts() {
    return links.values().stream().mapToInt(Links::ratingCount).toArray();
  }

  Neighbours neighbours() {
    return new Neighbours(
        links.values().stream()
            .map(movie -> factors.ids().indexesOf(movie.neighbourIds()))
            .toArray(int[][]::new),
        links.values().stream().map(Links::weights).toArray(float[][]::new));
  }
}
