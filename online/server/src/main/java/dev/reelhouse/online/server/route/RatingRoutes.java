package dev.reelhouse.online.server.route;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.reelhouse.online.server.account.RatingWriter;
import dev.reelhouse.online.server.account.RecentRatingsWriter;
import dev.reelhouse.online.server.http.Page;
import dev.reelhouse.online.server.http.PlainText;
import dev.reelhouse.online.server.http.Problems;
import dev.reelhouse.online.server.log.OutboxSender;
import dev.reelhouse.online.server.movie.Card;
import dev.reelhouse.online.server.movie.CurrentMovies;
import dev.reelhouse.online.server.movie.Search;
import dev.reelhouse.online.server.movie.ServedMovies;
import dev.reelhouse.online.server.security.Security;
import dev.reelhouse.online.server.user.Profiles;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.online.store.event.RatingEvent;
import dev.reelhouse.online.store.event.TagEvent;
import dev.reelhouse.online.store.mongo.Accounts;
import dev.reelhouse.online.store.mongo.LiveRatings;
import dev.reelhouse.online.store.mongo.Mongo;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.security.SecurityRequirement;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes for a user's ratings and tags. Each write is in MongoDB before the reply. */
@RestController
@RequestMapping("/api/me")
@SecurityRequirement(name = Security.SCHEME)
final class RatingRoutes {
  record RatingForm(@NotNull Double rating) {}

  record TagForm(@NotNull Long movieId, @NotBlank @Size(max = 100) String tag) {}

  /**
   * A movie with the user's rating.
   *
   * @param timestamp seconds since 1970
   */
  record Rated(@JsonUnwrapped Card movie, double rating, long timestamp) {}

  private final Mongo mongo;
  private final RatingWriter writer;
  private final RecentRatingsWriter recent;
  private final CurrentMovies current;
  private final Profiles profiles;
  private final OutboxSender outboxSender;
  private final Search search;

  RatingRoutes(
      Mongo mongo,
      RatingWriter writer,
      RecentRatingsWriter recent,
      CurrentMovies current,
      Profiles profiles,
      OutboxSender outboxSender,
      Search search) {
    this.mongo = mongo;
    this.writer = writer;
    this.recent = recent;
    this.current = current;
    this.profiles = profiles;
    this.outboxSender = outboxSender;
    this.search = search;
  }

  @Operation(summary = "The user's ratings, the latest first")
  @GetMapping("/ratings")
  List<Rated> ratings(
      @AuthenticationPrincipal Accounts.Session session, @ParameterObject Page page) {
    return mongo.ratings().page(session.userId(), page.start(), page.size()).stream()
        .map(this::describe)
        .toList();
  }

  @Operation(summary = "The user's rating of a movie, or 204 if there is none")
  @GetMapping("/ratings/{movieId}")
  ResponseEntity<Rated> rating(
      @AuthenticationPrincipal Accounts.Session session, @PathVariable long movieId) {
    return mongo
        .ratings()
        .last(session.userId(), movieId)
        .filter(event -> event.rating() != null)
        .map(rating -> ResponseEntity.ok(describe(rating)))
        .orElseGet(() -> ResponseEntity.noContent().build());
  }

  @Operation(summary = "Rates a movie, in steps of 0.5 on the scale that /api/about gives")
  @PutMapping("/ratings/{movieId}")
  Rated rate(
      @AuthenticationPrincipal Accounts.Session session,
      @PathVariable long movieId,
      @Valid @RequestBody RatingForm form) {
    ServedMovies catalogue = current.get();
    Edition edition = catalogue.edition();
    if (!edition.allows(form.rating()) || form.rating() % 0.5 != 0) {
      throw Problems.badRequest(
          "Give a rating from "
              + edition.lowestRating()
              + " to "
              + edition.highestRating()
              + ", in steps of 0.5.");
    }
    return describe(record(session.userId(), catalogue.movie(movieId).movieId(), form.rating()));
  }

  @Operation(summary = "Removes the user's rating of a movie, if there is one")
  @DeleteMapping("/ratings/{movieId}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  void remove(@AuthenticationPrincipal Accounts.Session session, @PathVariable long movieId) {
    // Repeat the removal even if one is stored, since that write may not have been acknowledged.
    if (mongo.ratings().last(session.userId(), movieId).isPresent()) {
      record(session.userId(), movieId, null);
    }
  }

  @Operation(summary = "Tags a movie")
  @PostMapping("/tags")
  @ResponseStatus(HttpStatus.CREATED)
  TagForm tag(@AuthenticationPrincipal Accounts.Session session, @Valid @RequestBody TagForm form) {
    Movie movie = current.get().movie(form.movieId());
    String tag = PlainText.require("tag", form.tag());
    TagEvent event =
        new TagEvent(session.userId(), movie.movieId(), tag, Instant.now().getEpochSecond());
    mongo.tags().record(event).ifPresent(outboxSender::sendTag);
    search.reindex(List.of(movie.movieId()));
    return new TagForm(movie.movieId(), tag);
  }

  private RatingEvent record(long userId, long movieId, @Nullable Double rating) {
    RatingEvent event = writer.record(userId, movieId, rating);
    profiles.forget(userId);
    outboxSender.sendRating(LiveRatings.outboxEntry(event));
    recent.add(event);
    return event;
  }

  private Rated describe(RatingEvent rating) {
    Card movie = current.get().card(rating.movieId());
    return new Rated(movie, requireNonNull(rating.rating()), rating.timestamp());
  }
}
