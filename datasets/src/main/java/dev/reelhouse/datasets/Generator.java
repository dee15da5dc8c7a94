package dev.reelhouse.datasets;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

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
  private static final String NOTICE = "Synthetic data, made by `reelhouse generate`.";
  private static final String README = "README.txt";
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
    if (ratings < 1 || ratings > MOST_RATINGS) {
      throw new RefusedException(
          Wording.wrongOption(
              "--ratings", Long.toString(ratings), "a count from 1 to " + MOST_RATINGS));
    }
    try {
      requireOwn(folder);
      Files.createDirectories(folder);
      Files.writeString(
          folder.resolve(README),
          NOTICE
              + "\nNo user, movie or id in it is real. Ratings: "
              + ratings
              + ". Seed: "
              + seed
              + ".\n");
      Summary summary = writeDrafts(folder, proportions.apply(ratings), new SplittableRandom(seed));
      for (String file : FILES) {
        Files.move(draft(folder, file), folder.resolve(file), StandardCopyOption.REPLACE_EXISTING);
      }
      return summary;
    } catch (IOException e) {
      FILES.forEach(file -> FileUtils.deleteQuietly(draft(folder, file).toFile()));
      throw new ReelhouseException(
          "Cannot write to "
              + folder
              + ": "
              + e.getMessage()
              + ". Give --output a folder that is writable and has room.",
          e);
    }
  }

  private static Summary writeDrafts(Path folder, Proportions size, SplittableRandom random)
      throws IOException {
    SyntheticMovies catalogue = new SyntheticMovies(size.movies(), random);
    try (Writer movies = open(folder, "movies.csv", "movieId,title,genres");
        Writer links = open(folder, "links.csv", "movieId,imdbId,tmdbId");
        Writer ratings = open(folder, "ratings.csv", "userId,movieId,rating,timestamp");
        Writer tags = open(folder, "tags.csv", "userId,movieId,tag,timestamp")) {
      for (int movie = 0; movie < catalogue.size(); movie++) {
        int id = movie + 1;
        movies.write(id + "," + catalogue.title(movie) + "," + catalogue.genres(movie) + "\n");
        links.write(
            String.format(
                Locale.ROOT, "%d,%07d,%s\n", id, 100_000 + 7 * id, id % 500 == 0 ? "" : 3 * id));
      }
      long tagCount = new SyntheticUsers(size, catalogue, random).write(ratings, tags);
      return new Summary(size.ratings(), size.users(), size.movies(), tagCount);
    }
  }

  private static void requireOwn(Path folder) throws IOException {
    Path readme = folder.resolve(README);
    if (Files.isRegularFile(readme)
        && new String(Files.readAllBytes(readme), UTF_8).startsWith(NOTICE)) {
      return;
    }
    Optional<Path> other =
        Stream.concat(FILES.stream(), Stream.of(README))
            .map(folder::resolve)
            .filter(Files::exists)
            .findFirst();
    if (other.isPresent()) {
      throw new RefusedException(
          "Cannot generate into "
              + folder
              + ": it holds "
              + other.get().getFileName()
              + ", which was not generated. Give --output another folder.");
    }
  }

  private static Writer open(Path folder, String file, String header) throws IOException {
    return Files.newBufferedWriter(draft(folder, file)).append(header).append('\n');
  }

  /**
   * Returns the hidden path that a file is written to, so a killed run leaves no truncated file.
   */
  private static Path draft(Path folder, String file) {
    return folder.resolve("." + file + ".part");
  }
}
