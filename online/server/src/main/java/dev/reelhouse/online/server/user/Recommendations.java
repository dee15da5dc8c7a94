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

/** A user's lists, alone or blended. */
@Component
public final class Recommendations {
  /** The order in which the sources take turns in the blend. */
  private static final List<String> SOURCES = List.of("realtime", "offline", "content");

  private final Profiles profiles;

  Recommendations(Profiles profiles) {
    this.profiles = profiles;
  }

  /** An empty source or genre stands for all of them. */
  public List<Recommendation> of(Profile user, String source, String genre, Page page) {
    String only = genre.isEmpty() ? "" : user.catalogue().genre(genre, HttpStatus.BAD_REQUEST);
    long count = (long) page.start() + page.size();
    Queue<Iterator<Recommendation>> turns = new ArrayDeque<>();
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
      turns.add(
          list.stream()
              .map(item -> describe(user, name, item, only))
              .filter(Objects::nonNull)
              .iterator());
    }
    return page.of(inTurn(turns, count).stream()).toList();
  }

  private static Collection<Recommendation> inTurn(
      Queue<Iterator<Recommendation>> turns, long count) {
    Map<Long, Recommendation> blend = new LinkedHashMap<>();
    while (!turns.isEmpty() && blend.size() < count) {
      Iterator<Recommendation> source = turns.remove();
      if (source.hasNext()) {
        Recommendation next = source.next();
        blend.putIfAbsent(next.movie().movieId(), next);
        turns.add(source);
      }
    }
    return blend.values();
  }

  /** Null if the user may not get it. A rating that has been removed since is no reason. */
  private static @Nullable Recommendation describe(
      Profile user, String source, Suggestion item, String genre) {
    Movie movie = user.catalogue().find(item.movieId()).orElse(null);
    if (movie == null || !user.mayGet(movie, genre)) {
      return null;
    }
    Optional<Movie> because =
        Optional.ofNullable(item.becauseMovieId())
            .filter(user::mayHaveRated)
            .flatMap(user.catalogue()::find);
    return new Recommendation(
        Card.of(movie),
        source,
        because.map(Movie::movieId).orElse(null),
        because.map(Movie::title).orElse(null));
  }
}
