package dev.reelhouse.datasets;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.LongFunction;

/**
 * Writes synthetic files in the format of the MovieLens CSV releases, without Spark. Only the
 * movies are held in memory.
 *
 * <p>The data has a long tail of users and of movies, user and movie biases, tastes that follow
 * genres, half stars, and users who arrive from 1996 to 2020. At 10 and 25 million ratings it has
 * as many users and movies as MovieLens 10M and 25M.
 */
public final class Generator {
  public static final long DEFAULT_SEED = 42;

  private static final long MOST_RATINGS = 100_000_000_000L;
  private static final List<String> FILES =
      List.of("movies.csv", "links.csv", "tags.csv", "ratings.csv");

  /** The numbers of ratings, users, movies and tags that were generated. */
  public record Summary(long ratings, long users, long movies, long tags) {}

  private Generator() {}

  /**
   * Writes ratings, movies, links and tags. The same size and seed give the same bytes.
   *
   * @throws RefusedException if the folder has such files from any other source
   */
  public static Summary write(Path folder, long ratings, long seed) {
    return write(folder, ratings, seed, Proportions::of);
  }

  /** Writes the files with the given numbers of users and movies, not MovieLens's proportions. */
  public static Summary write(Path folder, long ratings, long users, int movies, long seed) {
    return write(folder, ratings, seed, count -> new Proportions(count, users, movies, movies));
  }

  private static Summary write(
      Path folder, long ratings, long seed, LongFunction<Proportions> proportions) {
    requireCount(ratings);
    OutputFolder output = new OutputFolder(folder, "generate", FILES);
    return output.fill(
        "No user, movie or id in it is real. Ratings: " + ratings + ". Seed: " + seed + ".",
        () -> writeDrafts(output, proportions.apply(ratings), new SplittableRandom(seed)));
  }

  static void requireCount(long rows) {
    if (rows < 1 || rows > MOST_RATINGS) {
      throw new RefusedException(
          Wording.wrongOption(
              "--ratings", Long.toString(rows), "a count from 1 to " + MOST_RATINGS));
    }
  }

  private static Summary writeDrafts(OutputFolder output, Proportions size, SplittableRandom random)
      throws IOException {
    SyntheticMovies catalogue = new SyntheticMovies(size.movies(), random);
    try (Writer movies = output.open("movies.csv", "movieId,title,genres");
        Writer links = output.open("links.csv", "movieId,imdbId,tmdbId");
        Writer ratings = output.open("ratings.csv", "userId,movieId,rating,timestamp");
        Writer tags = output.open("tags.csv", "userId,movieId,tag,timestamp")) {
      for (int movie = 0; movie < catalogue.size(); movie++) {
        int id = movie + 1;
        String title = catalogue.title(movie, " (" + catalogue.year(movie) + ")");
        movies.write(id + "," + title + "," + catalogue.genres(movie) + "\n");
        links.write(
            String.format(
                Locale.ROOT, "%d,%07d,%s\n", id, 100_000 + 7 * id, id % 500 == 0 ? "" : 3 * id));
      }
      long tagCount = new SyntheticUsers(size, catalogue, random).write(ratings, tags);
      return new Summary(size.ratings(), size.users(), size.movies(), tagCount);
    }
  }
}
