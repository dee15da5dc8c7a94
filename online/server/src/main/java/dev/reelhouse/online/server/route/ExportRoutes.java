package dev.reelhouse.online.server.route;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.online.server.movie.CurrentMovies;
import dev.reelhouse.online.server.security.Security;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.online.store.mongo.Accounts;
import dev.reelhouse.online.store.mongo.Mongo;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.security.SecurityRequirement;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The route that lets a user download their own data. */
@RestController
@SecurityRequirement(name = Security.SCHEME)
final class ExportRoutes {
  /**
   * A user's account, ratings and tags. Times are in seconds since 1970, and a title is absent if
   * the served edition lacks the movie.
   */
  record Export(AccountRoutes.User account, List<OwnRating> ratings, List<OwnTag> tags) {}

  record OwnRating(long movieId, @Nullable String title, double rating, long timestamp) {}

  record OwnTag(long movieId, @Nullable String title, String tag, long timestamp) {}

  private final Mongo mongo;
  private final CurrentMovies current;

  ExportRoutes(Mongo mongo, CurrentMovies current) {
    this.mongo = mongo;
    this.current = current;
  }

  @Operation(summary = "The user's account, ratings and tags, as a file")
  @GetMapping("/api/me/export")
  ResponseEntity<Export> export(@AuthenticationPrincipal Accounts.Session session) {
    List<OwnRating> ratings =
        mongo.ratings().of(session.userId()).stream()
            .filter(event -> event.rating() != null)
            .map(
                event ->
                    new OwnRating(
                        event.movieId(),
                        title(event.movieId()),
                        requireNonNull(event.rating()),
                        event.timestamp()))
            .toList();
    List<OwnTag> tags =
        mongo.tags().by(session.userId()).stream()
            .map(tag -> new OwnTag(tag.movieId(), title(tag.movieId()), tag.tag(), tag.timestamp()))
            .toList();
    return ResponseEntity.ok()
        .header(
            HttpHeaders.CONTENT_DISPOSITION,
            ContentDisposition.attachment().filename("reelhouse-account.json").build().toString())
        .body(new Export(AccountRoutes.User.of(mongo.accounts(), session), ratings, tags));
  }

  private @Nullable String title(long movieId) {
    return current.find().flatMap(served -> served.find(movieId)).map(Movie::title).orElse(null);
  }
}
