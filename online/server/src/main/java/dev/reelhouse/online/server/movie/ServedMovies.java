package dev.reelhouse.online.server.movie;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.mongodb.client.model.Sorts;
import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.MovieVectors;
import dev.reelhouse.modeling.scoring.Restriction;
import dev.reelhouse.modeling.scoring.SimilarMovies;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.document.Genre;
import dev.reelhouse.online.store.document.Month;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.online.store.mongo.Editions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/**
 * One edition's movies and charts, in memory. A {@link Viewer} limits them to what one person may
 * get.
 */
public final class ServedMovies {
  /** The length of a list of similar movies, unless the published lists are longer. */
  static final int MOST_SIMILAR = 100;

  /** The total length of the cached lists of each kind of similar movies. */
  private static final int SIMILAR_MOVIES_KEPT = 400_000;

  private record SimilarTo(long movieId, int userGroup) {}

  private final Edition edition;
  private final Map<Long, Movie> movies = new LinkedHashMap<>();
  private final List<Genre> genres;
  private final List<Month> months;
  private final Map<String, String> genreNames = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, List<Movie>> bestByGenre = new HashMap<>();
  private final List<Movie> best;
  private final List<Movie> mostRated;
  private final List<Movie> topRated;
  private final List<Movie> recent;
  private final Eligibility eligibility;
  private final LoadingCache<SimilarTo, List<Suggestion>> byRatings;
  private final LoadingCache<SimilarTo, List<Suggestion>> byContent;

  ServedMovies(Editions editions, Edition edition) {
    this.edition = edition;
    editions.movies(edition).find().forEach(movie -> movies.put(movie.movieId(), movie));
    genres = editions.genres(edition).find().sort(Sorts.ascending("_id")).into(new ArrayList<>());
    months = editions.months(edition).find().sort(Sorts.descending("_id")).into(new ArrayList<>());
    mostRated = chart(s -> s.audience() > 0, s -> (double) s.audience());
    // Movies that have only events follow the rated ones, by their number of users.
    best =
        Stream.concat(
                chart(s -> s.ratingCount() > 0, Movie.Statistics::weightedRating).stream(),
                mostRated.stream().filter(movie -> movie.statistics().ratingCount() == 0))
            .toList();
    recent = chart(s -> s.lastMonth() > 0, s -> s.lastMonth() * 1e9 + (double) s.lastMonthCount());
    // The chart extends top_rated_movies: it admits every movie with at least as many ratings as
    // the least rated movie there.
    long fewest =
        best.stream()
            .map(Movie::statistics)
            .filter(Movie.Statistics::topRated)
            .mapToLong(Movie.Statistics::ratingCount)
            .min()
            .orElse(Long.MAX_VALUE);
    topRated = chart(s -> s.ratingCount() >= fewest, Movie.Statistics::avgRating);
    movies
        .values()
        .forEach(movie -> movie.genres().forEach(genre -> genreNames.putIfAbsent(genre, genre)));
    for (Movie movie : best) {
      movie
          .genres()
          .forEach(genre -> bestByGenre.computeIfAbsent(genre, g -> new ArrayList<>()).add(movie));
    }
    MovieVectors model = editions.model(edition);
    eligibility = model.eligibility();
    int length = Math.max(MOST_SIMILAR, Objects.requireNonNullElse(edition.listLength(), 0));
    byRatings = lists(model, model.similar(), length);
    byContent = lists(model, model.similarInContent(), length);
  }

  public Edition edition() {
    return edition;
  }

  Eligibility eligibility() {
    return eligibility;
  }

  public Optional<Movie> find(long movieId) {
    return Optional.ofNullable(movies.get(movieId));
  }

  /**
   * Returns a movie's card, or a placeholder if this edition lacks the movie. A user's rating can
   * outlive its movie.
   */
  public Card card(long movieId) {
    return find(movieId)
        .map(Card::of)
        .orElseGet(() -> new Card(movieId, "Movie " + movieId, null, List.of(), 0, null));
  }

  public Movie movie(long movieId) {
    return find(movieId)
        .orElseThrow(
            () ->
                new ResponseStatusException(
                    HttpStatus.NOT_FOUND, "There is no movie " + movieId + "."));
  }

  Collection<Movie> all() {
    return movies.values();
  }

  public List<Genre> genres() {
    return genres;
  }

  /** Returns the months that have a chart, the latest first. */
  public List<Month> months() {
    return months;
  }

  /** A genre's name as the movies spell it. */
  public String genre(String name, HttpStatus ifUnknown) {
    String known = genreNames.get(name.strip());
    if (known == null) {
      throw new ResponseStatusException(
          ifUnknown, "There is no such genre. /api/genres lists them.");
    }
    return known;
  }

  /** Returns the movies by weighted rating, followed by those that have only events. */
  public List<Movie> best() {
    return best;
  }

  public List<Movie> best(String genre) {
    return bestByGenre.getOrDefault(genre, List.of());
  }

  public List<Movie> mostRated() {
    return mostRated;
  }

  public List<Movie> topRated() {
    return topRated;
  }

  public List<Movie> recent() {
    return recent;
  }

  /** Returns the similar movies that a group of users may get, computed as movie_recs is. */
  List<Suggestion> similarByRatings(long movieId, int userGroup) {
    return byRatings.get(new SimilarTo(movieId, userGroup));
  }

  /** Returns the same by genres, decade and tags alone, without the search server. */
  List<Suggestion> similarInContent(long movieId, int userGroup) {
    return byContent.get(new SimilarTo(movieId, userGroup));
  }

  Stream<Movie> known(Stream<Long> movieIds) {
    return movieIds.map(movies::get).filter(Objects::nonNull);
  }

  private List<Movie> chart(
      Predicate<Movie.Statistics> listed, ToDoubleFunction<Movie.Statistics> score) {
    return movies.values().stream()
        .filter(movie -> listed.test(movie.statistics()))
        .sorted(
            Comparator.comparing(Movie::statistics, Comparator.comparingDouble(score).reversed())
                .thenComparingLong(Movie::movieId))
        .toList();
  }

  private static LoadingCache<SimilarTo, List<Suggestion>> lists(
      MovieVectors model, SimilarMovies similar, int length) {
    return Caffeine.newBuilder()
        .maximumSize(SIMILAR_MOVIES_KEPT / length)
        .build(
            key ->
                model.contains(key.movieId())
                    ? similar.to(
                        key.movieId(), length, Restriction.UNKNOWN_USER.inGroup(key.userGroup()))
                    : List.of());
  }
}
