package dev.reelhouse.modeling.scoring;

import dev.reelhouse.warehouse.ParquetFields;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The titles and genres of the published movies. */
public final class Catalogue {
  private final Map<Long, String> titles = new HashMap<>();
  private final Map<String, Set<Long>> genres = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  Catalogue(Snapshot snapshot) {
    if (snapshot.tables().containsKey("movies")) {
      snapshot.scan(
          "movies",
          row -> {
            long movieId = row.getLong("movieId", 0);
            titles.put(movieId, row.getString("title", 0));
            for (String genre : ParquetFields.words(row, "genres")) {
              genres.computeIfAbsent(genre, unused -> new HashSet<>()).add(movieId);
            }
          });
    }
  }

  /** Returns a movie's title, or null if it is not in the {@code movies} table. */
  public @Nullable String title(long movieId) {
    return titles.get(movieId);
  }

  /** Returns the movies of a genre, ignoring case. Refuses a genre that no movie has. */
  public Set<Long> moviesOf(String genre) {
    Set<Long> movies = genres.get(genre.strip());
    if (movies == null) {
      throw new RefusedException(
          "Cannot filter by genre \""
              + genre
              + "\": no movie has it. "
              + (genres.isEmpty()
                  ? "Load movies that have genres."
                  : "Give one of " + String.join(", ", genres.keySet()) + "."));
    }
    return Set.copyOf(movies);
  }
}
