package dev.reelhouse.datasets;

import static java.util.Comparator.comparingDouble;

import java.io.IOException;
import java.io.Writer;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The catalogue of a synthetic streaming service. A tenth of the titles are unavailable, 3% are new
 * and have no events, and the worst of the rest is on the home page's banner.
 */
final class ServiceTitles {
  static final String HEADER = "title_id,title,genres,year,available,for_kids,studio";

  private static final List<String> KIDS_GENRES =
      SyntheticMovies.words("Children Animation Adventure Fantasy Musical");
  private static final List<String> ADULT_GENRES = SyntheticMovies.words("Horror Film-Noir");
  private static final List<String> STUDIOS =
      SyntheticMovies.words(
          "Alder Bluebell Cobalt Driftwood Ember Foxglove Granite Heron Indigo Juniper Kestrel Larch");
  private static final int NEW_YEAR = 2020;

  private final SyntheticMovies movies;
  private final String[] ids;
  private final BitSet unavailable = new BitSet();
  private final BitSet unreleased = new BitSet();
  private final BitSet forKids = new BitSet();

  /** Each studio's latent vector. A title belongs to the studio that it suits best. */
  private final double[][] studios = new double[STUDIOS.size()][];

  private final int banner;

  ServiceTitles(int size, SplittableRandom random) {
    movies = new SyntheticMovies(size, random);
    ids = new String[size];
    for (int studio = 0; studio < studios.length; studio++) {
      studios[studio] = movies.fanOf(studio, random);
    }
    List<Integer> byPopularity =
        IntStream.range(0, size)
            .boxed()
            .sorted(comparingDouble(title -> -movies.popularity(title)))
            .toList();
    for (int rank = 0; rank < size; rank++) {
      int title = byPopularity.get(rank);
      ids[title] = String.format(Locale.ROOT, "t%05d", title + 1);
      unavailable.set(title, rank % 10 == 1);
      unreleased.set(title, rank % 30 == 15);
      String genre = movies.mainGenre(title);
      forKids.set(
          title,
          (KIDS_GENRES.contains(genre) || (genre.equals("Comedy") && random.nextBoolean()))
              && ADULT_GENRES.stream().noneMatch(movies.genres(title)::contains));
    }
    double[] noTastes = new double[SyntheticMovies.TASTES];
    banner =
        byPopularity.stream()
            .filter(title -> !unavailable.get(title) && !unreleased.get(title))
            .min(comparingDouble(title -> movies.appeal(title, noTastes)))
            .orElseThrow();
  }

  SyntheticMovies movies() {
    return movies;
  }

  int banner() {
    return banner;
  }

  String id(int title) {
    return ids[title];
  }

  /** Returns the running time in minutes. */
  int length(int title) {
    return 80 + title * 7 % 60;
  }

  /** Draws a profile's favourite genre. */
  int favouriteGenre(boolean kid, SplittableRandom random) {
    return kid
        ? SyntheticMovies.GENRES.indexOf(KIDS_GENRES.get(random.nextInt(KIDS_GENRES.size())))
        : SyntheticMovies.anyGenre(random);
  }

  /** Draws a released title by popularity, often of the genre, and for a kid mostly a kids' one. */
  int draw(int genre, boolean kid, SplittableRandom random) {
    int triesForKids = kid && random.nextInt(10) > 0 ? 50 : 0;
    int title;
    do {
      title = random.nextInt(5) < 2 ? movies.drawFrom(genre, random) : movies.draw(random);
    } while (unreleased.get(title) || (!forKids.get(title) && triesForKids-- > 0));
    return title;
  }

  void write(Writer out) throws IOException {
    for (int title = 0; title < ids.length; title++) {
      out.write(
          String.join(
              ",",
              ids[title],
              movies.title(title, ""),
              movies.genres(title),
              Integer.toString(unreleased.get(title) ? NEW_YEAR : movies.year(title)),
              Boolean.toString(!unavailable.get(title)),
              Boolean.toString(forKids.get(title)),
              studio(title)));
      out.write('\n');
    }
  }

  private String studio(int title) {
    return STUDIOS.get(
        IntStream.range(0, studios.length)
            .boxed()
            .max(comparingDouble(studio -> movies.appeal(title, studios[studio])))
            .orElseThrow());
  }
}
