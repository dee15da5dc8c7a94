package dev.reelhouse.online.server.user;

import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.server.movie.ServedMovies;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.online.store.event.RatingEvent;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** One user at one moment, against one edition. */
public final class Profile {
  private final ServedMovies catalogue;
  private final List<String> genres;
  private final List<RatingEvent> ratings;
  private final Set<Long> rated;
  private final List<Suggestion> offline;
  private final Map<String, List<Suggestion>> contentByGenre = new ConcurrentHashMap<>();

  /** The ratings come latest first. */
  Profile(
      ServedMovies catalogue,
      List<String> genres,
      List<RatingEvent> ratings,
      List<Suggestion> offline) {
    this.catalogue = catalogue;
    this.genres = genres;
    this.ratings = ratings;
    this.rated = ratings.stream().map(RatingEvent::movieId).collect(Collectors.toSet());
    this.offline = offline;
  }

  public ServedMovies catalogue() {
    return catalogue;
  }

  List<String> genres() {
    return genres;
  }

  public List<RatingEvent> ratings() {
    return ratings;
  }

  public List<Suggestion> offline() {
    return offline;
  }

  public List<Suggestion> content(String genre) {
    return contentByGenre.computeIfAbsent(genre, only -> ContentList.of(this, only));
  }

  public boolean hasRated(long movieId) {
    return rated.contains(movieId);
  }

  /** Whether the movie is unrated and of the genre. The empty name stands for any genre. */
  public boolean mayGet(Movie movie, String genre) {
    return !hasRated(movie.movieId()) && (genre.isEmpty() || movie.genres().contains(genre));
  }
}
