package dev.reelhouse.online.server.user;

import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.server.movie.Search;
import dev.reelhouse.online.server.movie.ServedMovies;
import dev.reelhouse.online.server.movie.Viewer;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.online.store.event.RatingEvent;
import dev.reelhouse.warehouse.SiteUsers;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.util.function.SingletonSupplier;

/**
 * A snapshot of a user's ratings, tied to one edition. Their genres and lists are loaded on first
 * use.
 */
public final class Profile {
  private record ContentKey(String genre, int length) {}

  private final long userId;
  private final Viewer viewer;
  private final Search search;
  private final List<RatingEvent> ratings;
  private final Set<Long> rated;
  private final SingletonSupplier<List<String>> genres;
  private final SingletonSupplier<List<Suggestion>> offline;
  private final Map<ContentKey, List<Suggestion>> content = new ConcurrentHashMap<>();

  /** Creates a profile. The events must be sorted with the latest first. */
  Profile(
      long userId,
      Viewer viewer,
      Search search,
      List<RatingEvent> events,
      Supplier<List<String>> genres,
      Supplier<List<Suggestion>> offline) {
    this.userId = userId;
    this.viewer = viewer;
    this.search = search;
    this.ratings = events.stream().filter(event -> event.rating() != null).toList();
    this.rated = ratings.stream().map(RatingEvent::movieId).collect(Collectors.toSet());
    this.genres = SingletonSupplier.of(genres);
    this.offline = SingletonSupplier.of(offline);
  }

  long userId() {
    return userId;
  }

  public ServedMovies catalogue() {
    return viewer.catalogue();
  }

  Viewer viewer() {
    return viewer;
  }

  List<String> genres() {
    return genres.obtain();
  }

  public List<RatingEvent> ratings() {
    return ratings;
  }

  public List<Suggestion> offline() {
    return offline.obtain();
  }

  /** Returns the first {@code length} entries of the user's content-based list. */
  List<Suggestion> content(String genre, int length) {
    return content.computeIfAbsent(
        new ContentKey(genre, length), key -> ContentList.of(this, search, genre, length));
  }

  public boolean hasRated(long movieId) {
    return rated.contains(movieId);
  }

  /**
   * Returns whether a movie may be named as a reason: the user may have rated it, and has not
   * excluded it. The site knows only the latest ratings of a user of the data set.
   */
  boolean mayBeReason(long movieId) {
    return (hasRated(movieId) || !SiteUsers.contains(userId))
        && !viewer.restriction().excludes(movieId);
  }

  /**
   * Whether the movie is unrated, allowed for the user and of the genre. An empty genre matches
   * any.
   */
  boolean mayGet(Movie movie, String genre) {
    return !hasRated(movie.movieId())
        && viewer.mayGet(movie.movieId())
        && (genre.isEmpty() || movie.genres().contains(genre));
  }
}
