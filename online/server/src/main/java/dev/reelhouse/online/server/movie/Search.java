package dev.reelhouse.online.server.movie;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.server.http.Page;
import dev.reelhouse.online.server.http.Problems;
import dev.reelhouse.online.store.CircuitBreaker;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.store.mongo.RetaggedMovies;
import dev.reelhouse.online.store.search.SearchIndex;
import dev.reelhouse.online.store.search.SearchText;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * Finds movies with the search server. If that is down or refuses a query, it matches titles, years
 * and genres, and finds similar movies, in memory.
 */
@Component
public final class Search {
  private static final Logger LOG = LoggerFactory.getLogger(Search.class);
  private static final int LONGEST_QUERY = 200;

  /** The most results that can be paged through, which is the search servers' limit. */
  private static final int DEEPEST = 10_000;

  /** The number of cached lists of similar movies, which take about 40 MB of heap. */
  private static final int SIMILAR_LISTS_KEPT = 10_000;

  /**
   * How long a list of similar movies is cached, and so how long new tags may take to affect it.
   */
  private static final Duration SIMILAR_FRESH_FOR = Duration.ofHours(1);

  private record MovieKey(String version, long movieId, int userGroup) {}

  private final SearchIndex index;
  private final RetaggedMovies retagged;
  private final CircuitBreaker breaker =
      new CircuitBreaker("search", SearchIndex.UnavailableException.class);
  private final LoadingCache<Movie, String> foldedWords =
      Caffeine.newBuilder().weakKeys().build(Search::words);
  private final Cache<MovieKey, List<Suggestion>> similar =
      Caffeine.newBuilder()
          .maximumSize(SIMILAR_LISTS_KEPT)
          .expireAfterWrite(SIMILAR_FRESH_FOR)
          .build();

  Search(SearchIndex index, Mongo mongo) {
    this.index = index;
    this.retagged = mongo.editions().retagged();
  }

  public List<Card> find(ServedMovies catalogue, String query, Page page) {
    if (query.length() > LONGEST_QUERY) {
      throw Problems.badRequest("Give q at most " + LONGEST_QUERY + " characters.");
    }
    int start = Math.min(page.start(), DEEPEST);
    int size = Math.min(page.size(), DEEPEST - start);
    return ask(() -> index.search(catalogue.edition(), query, start, size))
        .map(ids -> catalogue.known(ids.stream()).map(Card::of).toList())
        .orElseGet(() -> Card.of(page, inMemory(catalogue, SearchText.terms(query))));
  }

  /**
   * Returns the movies most like one in content that the viewer's group may get, the best first,
   * with scores of at most 1.
   */
  public List<Suggestion> similar(Viewer viewer, long movieId) {
    ServedMovies catalogue = viewer.catalogue();
    int group = viewer.restriction().group();
    Edition edition = catalogue.edition();
    MovieKey key = new MovieKey(edition.version(), movieId, group);
    List<Suggestion> list = similar.getIfPresent(key);
    if (list == null) {
      Optional<List<Suggestion>> found =
          catalogue
              .find(movieId)
              .flatMap(
                  movie ->
                      ask(() -> index.similar(edition, movie, group, ServedMovies.MOST_SIMILAR)))
              .map(hits -> scaled(hits.stream().filter(hit -> hit.movieId() != movieId).toList()));
      found.ifPresent(fresh -> similar.put(key, fresh));
      list = found.orElse(List.of());
    }
    return list.isEmpty() ? catalogue.similarInContent(movieId, group) : list;
  }

  /**
   * Queues movies to be indexed again with their current site tags. A server does so within
   * seconds, or once search is back.
   */
  public void reindex(Collection<Long> movieIds) {
    retagged.add(movieIds);
  }

  /**
   * Sends a request; returns empty if search is down or refuses it. Only an outage opens the
   * circuit breaker.
   */
  private <T> Optional<T> ask(Supplier<Optional<T>> request) {
    Optional<Optional<T>> reply = breaker.attempt(request);
    if (reply.filter(Optional::isEmpty).isPresent()) {
      LOG.warn("The search server refused a query");
    }
    return reply.flatMap(answer -> answer);
  }

  private static List<Suggestion> scaled(List<Suggestion> hits) {
    return hits.stream()
        .map(hit -> new Suggestion(hit.movieId(), hit.score() / hits.get(0).score(), null))
        .toList();
  }

  private static String words(Movie movie) {
    String year = movie.year() == null ? "" : " " + movie.year();
    return SearchText.fold(movie.title()) + year + " " + String.join(" ", SearchText.genres(movie));
  }

  private Stream<Movie> inMemory(ServedMovies catalogue, List<String> words) {
    return catalogue.all().stream()
        .filter(
            movie -> !words.isEmpty() && words.stream().allMatch(foldedWords.get(movie)::contains))
        .sorted(Comparator.comparingLong(movie -> -movie.statistics().ratingCount()));
  }
}
