package dev.reelhouse.online.server.route;

import dev.reelhouse.online.server.health.StoreHealth;
import dev.reelhouse.online.server.movie.CurrentMovies;
import dev.reelhouse.online.store.document.Edition;
import io.swagger.v3.oas.annotations.Operation;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The routes for the server's health and the published version. */
@RestController
@RequestMapping("/api")
final class HealthRoutes {
  /**
   * The state of the site.
   *
   * @param status "ready", or "degraded" while Redis or search is down
   * @param stores "up" or "down" for each store
   */
  record Health(String status, @Nullable String version, Map<String, String> stores) {}

  /**
   * The published version and its rating scale.
   *
   * @param userLists whether the routes under /api/user-lists are on
   */
  record About(String version, double lowestRating, double highestRating, boolean userLists) {}

  private final CurrentMovies current;
  private final boolean userLists;
  private final StoreHealth health;

  HealthRoutes(
      CurrentMovies current, StoreHealth health, @Value(UserListRoutes.ARE_ON) boolean userLists) {
    this.current = current;
    this.userLists = userLists;
    this.health = health;
  }

  @Operation(summary = "200 when the site can serve, else 503, with the state of each store")
  @GetMapping("/health")
  ResponseEntity<?> health() {
    Map<String, String> stores = new LinkedHashMap<>();
    health.up().forEach((store, up) -> stores.put(store, up ? "up" : "down"));
    Optional<String> version = current.find().map(catalogue -> catalogue.edition().version());
    if (version.isPresent() && "up".equals(stores.get(StoreHealth.MONGODB))) {
      return ResponseEntity.ok(
          new Health(stores.containsValue("down") ? "degraded" : "ready", version.get(), stores));
    }
    ProblemDetail problem =
        ProblemDetail.forStatusAndDetail(
            HttpStatus.SERVICE_UNAVAILABLE,
            version.isPresent() ? "MongoDB is down." : "Nothing is published yet.");
    problem.setProperty("stores", stores);
    return ResponseEntity.of(problem).build();
  }

  @Operation(summary = "The published version, and the rating scale")
  @GetMapping("/about")
  About about() {
    Edition edition = current.get().edition();
    return new About(edition.version(), edition.lowestRating(), edition.highestRating(), userLists);
  }
}
