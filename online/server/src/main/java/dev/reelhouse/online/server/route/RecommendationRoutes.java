package dev.reelhouse.online.server.route;

import dev.reelhouse.online.server.http.Page;
import dev.reelhouse.online.server.security.Security;
import dev.reelhouse.online.server.user.Profiles;
import dev.reelhouse.online.server.user.Recommendation;
import dev.reelhouse.online.server.user.Recommendations;
import dev.reelhouse.online.store.mongo.Accounts;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.security.SecurityRequirement;
import java.util.List;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The route for the signed-in user's recommendations. */
@RestController
@SecurityRequirement(name = Security.SCHEME)
final class RecommendationRoutes {
  private final Profiles profiles;
  private final Recommendations recommendations;

  RecommendationRoutes(Profiles profiles, Recommendations recommendations) {
    this.profiles = profiles;
    this.recommendations = recommendations;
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
    return recommendations.of(profiles.of(session), source, genre, page);
  }
}
