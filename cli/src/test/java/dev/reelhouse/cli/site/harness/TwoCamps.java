package dev.reelhouse.cli.site.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;

/** A data set whose users like either movies 1 to 60, of Sci-Fi, or 61 to 120, of Romance. */
public final class TwoCamps {
  public static final int CAMP = 60;
  public static final int MOVIES = 2 * CAMP + 1;
  public static final String MARKUP = "<img src=x onerror=alert(1)>";

  /** A movie of neither camp, whose id a JavaScript number cannot hold. */
  private static final long LARGE_ID = (1L << 53) + 1;

  /** What follows the genres: the actors, description, release date, shooting and languages. */
  private static final Map<Integer, String> DETAILS =
      Map.of(
          61, "Audrey Tautou|Mathieu Kassovitz,,25 April 2001,2000,French|Russian",
          100, "Mathieu Kassovitz,,,,",
          70, ",A keeper paints his lighthouse.,,,",
          110, ",The lighthouse loses its keeper.,,,");

  private static final Map<Integer, String> TITLES =
      Map.of(
          1,
          "Matrix, The (1999)",
          2,
          "Matrix Reloaded, The (2003)",
          3,
          MARKUP,
          61,
          "Amélie (2001)");

  private TwoCamps() {}

  public static boolean isSciFi(long movieId) {
    return movieId <= CAMP;
  }

  public static void write(Path folder) throws IOException {
    StringBuilder movies =
        new StringBuilder("movieId,title,genres,actors,description,issued,shot,languages\n");
    movies.append(LARGE_ID).append(",Colossus,,,,,,\n");
    for (int id = 1; id <= 2 * CAMP; id++) {
      movies.append(
          "%d,\"%s\",%s,%s\n"
              .formatted(
                  id,
                  TITLES.getOrDefault(id, "Picture " + id + " (1990)"),
                  isSciFi(id) ? "Sci-Fi" : "Romance",
                  DETAILS.getOrDefault(id, ",,,,")));
    }
    StringBuilder ratings = new StringBuilder("userId,movieId,rating,timestamp\n");
    Random random = new Random(1);
    for (int user = 1; user <= 200; user++) {
      for (int id = 1; id <= 2 * CAMP; id++) {
        boolean liked = isSciFi(id) == (user % 2 == 0);
        if (random.nextDouble() < (liked ? 0.4 : 0.03)) {
          ratings.append(
              "%d,%d,%d,%d\n"
                  .formatted(
                      user,
                      id,
                      (liked ? 4 : 1) + random.nextInt(2),
                      1_500_000_000 + random.nextInt(10_000_000)));
        }
      }
    }
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("movies.csv"), movies);
    Files.writeString(folder.resolve("ratings.csv"), ratings);
    Files.writeString(folder.resolve("links.csv"), "movieId,imdbId,tmdbId\n1,0133093,603\n");
    Files.writeString(
        folder.resolve("tags.csv"), "userId,movieId,tag,timestamp\n2,1,cyberpunk,1500000000\n");
  }
}
