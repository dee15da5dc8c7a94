package dev.reelhouse.online.server.user;

import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.server.http.Page;
import dev.reelhouse.online.server.http.Problems;
import dev.reelhouse.online.server.movie.Card;
import dev.reelhouse.online.store.document.Movie;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/**
 * Serves a user's recommendations from one source, or from all three interleaved. The realtime list
 * comes from the stream, the offline list from user_recs, and the content list from {@link
 * ContentList}, so that even a new user gets a list.
 */
@Component
public final class Recommendations {
  /** The sources, in the order in which they are interleaved. */
  private static final List<String> SOURCES = List.of("realtime", "offline", "content");

  private final Profiles profiles;

  Recommendations(Profiles profiles) {
    this.profiles = profiles;
  }

  /** Returns a page of recommendations. An empty source or genre means all of them. */
  public List<Recommendation> of(Profile user, String source, String genre, Page page) {
    String only = genre.isEmpty() ? "" : user.catalogue().genre(genre, HttpStatus.BAD_REQUEST);
    long count = (long) page.start() + page.size();
    Queue<Iterator<Recommendation>> sources = new ArrayDeque<>();
    for (String name : source.isEmpty() ? SOURCES : List.of(source)) {
      List<Suggestion> list =
          switch (name) {
            case "realtime" -> profiles.realtimeList(user.userId());
            case "offline" -> user.offline();
            case "content" -> user.content(only, (int) Math.min(count, ContentList.LONGEST));
            default ->
                throw Problems.badRequest(
                    "Give a source of " + String.join(", ", SOURCES) + ", or none.");
          };
      sources.add(
          list.stream()
              .map(item -> describe(user, name, item, only))
              .filter(Objects::nonNull)
              .iterator());
    }
    return page.of(interleave(sources, count).stream()).toList();
  }

  private static Collection<Recommendation> interleave(
      Queue<Iterator<Recommendation>> sources, long count) {
    Map<Long, Recommendation> blend = new LinkedHashMap<>();
    while (!sources.isEmpty() && blend.size() < count) {
      Iterator<Recommendation> source = sources.remove();
      if (source.hasNext()) {
        Recommendation next = source.next();
        blend.putIfAbsent(next.movie().movieId(), next);
        sources.add(source);
      }
    }
    return blend.values();
  }

  /**
   * Builds a recommendation; null if the movie is unknown, already rated, not allowed or of another
   * genre. It omits the reason if the user has since removed that rating or excluded that movie.
   * Both are checked here because a real-time list may be older than the edition.
   */
  private static @Nullable Recommendation describe(
      Profile user, String source, Suggestion item, String genre) {
    Movie movie = user.catalogue().find(item.movieId()).orElse(null);
    if (movie == null || !user.mayGet(movie, genre)) {
      return null;
    }
    Optional<Movie> because =
        Optional.ofNullable(item.becauseMovieId())
            .filter(user::mayBeReason)
            .flatMap(user.catalogue()::find);
    return new Recommendation(
        Card.of(movie),
        source,
        because.map(Movie::movieId).orElse(null),
        because.map(Movie::title).orElse(null));
  }
}
