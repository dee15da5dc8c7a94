package dev.reelhouse.online.server.movie;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.reelhouse.online.server.http.Page;
import dev.reelhouse.online.server.http.Problems;
import dev.reelhouse.online.store.CircuitBreaker;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.online.store.search.SearchIndex;
import dev.reelhouse.online.store.search.SearchText;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Asks the search server, and while that is down looks for the words in the titles. */
@Component
public final class Search {
  private static final int LONGEST_QUERY = 200;

  /** Search servers refuse to page any deeper. */
  private static final int DEEPEST = 10_000;

  private final SearchIndex index;
  private final CircuitBreaker breaker =
      new CircuitBreaker("search", SearchIndex.UnavailableException.class);
  private final LoadingCache<Movie, String> foldedTitles =
      Caffeine.newBuilder().weakKeys().build(movie -> SearchText.fold(movie.title()));

  Search(SearchIndex index) {
    this.index = index;
  }

  public List<Card> find(ServedMovies catalogue, String query, Page page) {
    if (query.length() > LONGEST_QUERY) {
      throw Problems.badRequest("Give q at most " + LONGEST_QUERY + " characters.");
    }
    int start = Math.min(page.start(), DEEPEST);
    int size = Math.min(page.size(), DEEPEST - start);
    return breaker
        .attempt(() -> index.search(catalogue.edition(), query, start, size))
        .map(ids -> catalogue.known(ids.stream()).map(Card::of).toList())
        .orElseGet(() -> Card.of(page, inTitles(catalogue, SearchText.terms(query))));
  }

  /** Makes a movie's tags from the site searchable. If that fails, the next publish does it. */
  public void update(Edition edition, Movie movie, List<String> siteTags) {
    breaker.run(() -> index.add(edition, List.of(movie), Map.of(movie.movieId(), siteTags)));
  }

  private Stream<Movie> inTitles(ServedMovies catalogue, List<String> words) {
    return catalogue.all().stream()
        .filter(
            movie -> !words.isEmpty() && words.stream().allMatch(foldedTitles.get(movie)::contains))
        .sorted(Comparator.comparingLong(movie -> -movie.statistics().ratingCount()));
  }
}
