package dev.reelhouse.online.server.route;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.reelhouse.online.server.http.Page;
import dev.reelhouse.online.server.movie.Card;
import dev.reelhouse.online.server.user.Profile;
import dev.reelhouse.online.server.user.Profiles;
import dev.reelhouse.online.server.user.Recommendation;
import dev.reelhouse.online.server.user.Recommendations;
import dev.reelhouse.online.store.event.RatingEvent;
import io.swagger.v3.oas.annotations.Operation;
import java.util.List;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/**
 * The routes for the lists and ratings of the data set's users. They need no sign-in, and never
 * show the site's accounts. The user's id is a query parameter, since it may be any text.
 */
@RestController
@RequestMapping("/api/user-lists")
@ConditionalOnBooleanProperty("reelhouse.user-lists")
final class UserListRoutes {
  /** The Spring expression for whether these routes are enabled. */
  static final String ARE_ON = "${reelhouse.user-lists:false}";

  /**
   * A movie with the user's rating.
   *
   * @param timestamp seconds since 1970; 0 if the data gives no time
   */
  record LatestRating(@JsonUnwrapped Card movie, double rating, long timestamp) {}

  private final Profiles profiles;
  private final Recommendations recommendations;

  UserListRoutes(Profiles profiles, Recommendations recommendations) {
    this.profiles = profiles;
    this.recommendations = recommendations;
  }

  @Operation(summary = "The lists of a user of the data set: a blend, or one source")
  @GetMapping("/recommendations")
  List<Recommendation> recommendationsOfUser(
      @RequestParam String user,
      @RequestParam(defaultValue = "") String source,
      @RequestParam(defaultValue = "") String genre,
      @ParameterObject Page page) {
    return recommendations.of(find(user), source, genre, page);
  }

  @Operation(summary = "The latest ratings of a user of the data set")
  @GetMapping("/ratings")
  List<LatestRating> ratingsOfUser(@RequestParam String user, @ParameterObject Page page) {
    Profile profile = find(user);
    return page.of(profile.ratings().stream()).map(rating -> describe(profile, rating)).toList();
  }

  private Profile find(String user) {
    return profiles
        .ofDataSet(user)
        .orElseThrow(
            () ->
                new ResponseStatusException(
                    HttpStatus.NOT_FOUND, "The data set has no such user."));
  }

  private static LatestRating describe(Profile user, RatingEvent rating) {
    Card movie = user.catalogue().card(rating.movieId());
    return new LatestRating(movie, requireNonNull(rating.rating()), rating.timestamp());
  }
}
