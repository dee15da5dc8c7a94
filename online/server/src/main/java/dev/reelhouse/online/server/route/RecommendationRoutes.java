package dev.reelhouse.online.server.route;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.server.http.Page;
import dev.reelhouse.online.server.http.Problems;
import dev.reelhouse.online.server.movie.Card;
import dev.reelhouse.online.server.security.Security;
import dev.reelhouse.online.server.user.Profile;
import dev.reelhouse.online.server.user.Profiles;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.online.store.mongo.Accounts;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.security.SecurityRequirement;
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
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** A user's lists, alone or blended. */
@RestController
@SecurityRequirement(name = Security.SCHEME)
final class RecommendationRoutes {
  /** The order in which the sources take turns in the blend. */
  private static final List<String> SOURCES = List.of("realtime", "offline", "content");

  /**
   * An entry of a list.
   *
   * @param because the id of the rated movie that did most to bring it there
   */
  record Recommendation(
      @JsonUnwrapped Card movie,
      String source,
      @Nullable Long because,
      @Nullable String becauseTitle) {}

  private final Profiles profiles;

  RecommendationRoutes(Profiles profiles) {
    this.profiles = profiles;
  }

  @Operation(
      summary =
          "Movies that the user has not rated: a blend, or source=realtime, offline or content")
  @GetMapping("/api/me/recommendations")
  List<Recommendation> recommendations(
      @AuthenticationPrincipal Accounts.Session session,
      @RequestParam(defaultValue = "") String source,
      @RequestParam(defaultValue = "") String genre,
      @ParameterObject Page page) {
    Profile user = profiles.of(session);
    String only = genre.isEmpty() ? "" : user.catalogue().genre(genre, HttpStatus.BAD_REQUEST);
    Queue<Iterator<Recommendation>> turns = new ArrayDeque<>();
    for (String name : source.isEmpty() ? SOURCES : List.of(source)) {
      List<Suggestion> list =
          switch (name) {
            case "realtime" -> profiles.realtimeList(session.userId());
            case "offline" -> user.offline();
            case "content" -> user.content(only);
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
    return page.of(inTurn(turns, (long) page.start() + page.size()).stream()).toList();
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
            .filter(user::hasRated)
            .flatMap(user.catalogue()::find);
    return new Recommendation(
        Card.of(movie),
        source,
        because.map(Movie::movieId).orElse(null),
        because.map(Movie::title).orElse(null));
  }
}
