package dev.reelhouse.datasets;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A synthetic movie catalogue. Each movie has a popularity, a quality, and a latent vector near
 * that of its main genre.
 */
final class SyntheticMovies {
  static final int TASTES = 8;
  static final List<String> GENRES =
      words(
          "Drama Comedy Thriller Romance Action Crime Horror Documentary Adventure Sci-Fi Mystery Fantasy Children War Animation Musical Western Film-Noir");
  private static final List<String> ADJECTIVES =
      words(
          "Last Silent Golden Hidden Broken Distant Crimson Little Endless Wild Frozen Secret Hollow Electric Forgotten Bitter Northern Paper Restless Second Naïve Burning Quiet Iron");
  private static final List<String> NOUNS =
      words(
          "Harbour Summer Witness Garden Frontier Signal Orchard Stranger Voyage Promise Lantern River Café Kingdom Letter Circus Winter Machine Island Dancer Verdict Station Mirror Hour");
  private static final int LAST_YEAR = 2019;

  private final int[] years;
  private final int[] mainGenres;
  private final String[] genres;
  private final double[] popularity;
  private final double[] qualities;
  private final double[][] traits;
  private final double[][] genreTraits;

  /** Running totals of popularity, over the movies in the order of {@link #byGenre}. */
  private final double[] cumulative;

  private final int[] byGenre;
  private final int[] genreStarts = new int[GENRES.size() + 1];

  SyntheticMovies(int size, SplittableRandom random) {
    years = new int[size];
    mainGenres = new int[size];
    genres = new String[size];
    qualities = new double[size];
    traits = new double[size][];
    genreTraits =
        Stream.generate(() -> near(new double[TASTES], 1, random))
            .limit(GENRES.size())
            .toArray(double[][]::new);
    popularity = new double[size];
    for (int movie = 0; movie < size; movie++) {
      years[movie] =
          Math.max(
              1915, LAST_YEAR - (int) (12 * (random.nextExponential() + random.nextExponential())));
      mainGenres[movie] = anyGenre(random);
      genres[movie] = genreList(mainGenres[movie], random);
      // Zipf-Mandelbrot: a flat head of hits, and a tail that is longer in a larger catalogue.
      double rank = random.nextDouble() * size;
      popularity[movie] = StrictMath.pow(1 + rank / (4.5 * Math.sqrt(Math.min(size, 10_000))), -2);
      qualities[movie] = 0.4 * random.nextGaussian() + 0.6 * Math.sqrt(popularity[movie]) - 0.3;
      traits[movie] = near(genreTraits[mainGenres[movie]], 0.6, random);
    }
    byGenre =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingInt(movie -> mainGenres[movie]))
            .mapToInt(movie -> movie)
            .toArray();
    cumulative = new double[size + 1];
    for (int i = 0; i < size; i++) {
      cumulative[i + 1] = cumulative[i] + popularity[byGenre[i]];
      genreStarts[mainGenres[byGenre[i]] + 1] = i + 1;
    }
    Arrays.parallelPrefix(genreStarts, Math::max);
  }

  /** Draws a genre. Those earlier in the list are more likely. */
  static int anyGenre(SplittableRandom random) {
    return (int) (GENRES.size() * random.nextDouble() * random.nextDouble(0.4, 1));
  }

  int size() {
    return years.length;
  }

  /** Draws a movie in proportion to its popularity. */
  int draw(SplittableRandom random) {
    return drawBetween(0, size(), random);
  }

  int drawFrom(int genre, SplittableRandom random) {
    int from = genreStarts[genre];
    int to = genreStarts[genre + 1];
    return from == to ? draw(random) : drawBetween(from, to, random);
  }

  /** Draws the latent vector of a user who prefers the genre. */
  double[] fanOf(int genre, SplittableRandom random) {
    return near(genreTraits[genre], 0.9, random);
  }

  /** Returns how many stars above or below their mean a user with these tastes rates the movie. */
  double appeal(int movie, double[] tastes) {
    double match = 0;
    for (int i = 0; i < TASTES; i++) {
      match += tastes[i] * traits[movie][i];
    }
    return qualities[movie] + 0.09 * match;
  }

  double popularity(int movie) {
    return popularity[movie];
  }

  int year(int movie) {
    return years[movie];
  }

  String genres(int movie) {
    return genres[movie];
  }

  String mainGenre(int movie) {
    return GENRES.get(mainGenres[movie]);
  }

  /** Returns the title as a CSV field. As in MovieLens, many end in ", The" and so need quotes. */
  String title(int movie, String suffix) {
    int names = ADJECTIVES.size() * NOUNS.size();
    int name = movie % names;
    int adjective = name % ADJECTIVES.size();
    String title =
        ADJECTIVES.get(adjective)
            + " "
            + NOUNS.get((name / ADJECTIVES.size() + 5 * adjective) % NOUNS.size());
    String sequel = movie < names ? "" : " " + (movie / names + 1);
    return movie % 5 == 0 ? '"' + title + sequel + ", The" + suffix + '"' : title + sequel + suffix;
  }

  private int drawBetween(int from, int to, SplittableRandom random) {
    int found =
        Arrays.binarySearch(
            cumulative, from, to, random.nextDouble(cumulative[from], cumulative[to]));
    return byGenre[found >= 0 ? found : -found - 2];
  }

  private static String genreList(int main, SplittableRandom random) {
    Set<String> names = new TreeSet<>(Set.of(GENRES.get(main)));
    for (int more = random.nextInt(3); more > 0; more--) {
      names.add(GENRES.get(anyGenre(random)));
    }
    return String.join("|", names);
  }

  private static double[] near(double[] centre, double spread, SplittableRandom random) {
    return Arrays.stream(centre).map(value -> value + spread * random.nextGaussian()).toArray();
  }

  static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }
}
