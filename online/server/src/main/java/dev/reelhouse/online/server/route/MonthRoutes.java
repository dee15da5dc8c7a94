package dev.reelhouse.online.server.route;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.reelhouse.online.server.http.Page;
import dev.reelhouse.online.server.http.Problems;
import dev.reelhouse.online.server.movie.Card;
import dev.reelhouse.online.server.movie.CurrentMovies;
import dev.reelhouse.online.server.movie.ServedMovies;
import dev.reelhouse.online.server.movie.Viewer;
import dev.reelhouse.online.server.user.Profiles;
import dev.reelhouse.online.store.document.ChartPart;
import dev.reelhouse.online.store.document.Month;
import dev.reelhouse.online.store.mongo.Accounts;
import dev.reelhouse.online.store.mongo.Editions;
import dev.reelhouse.online.store.mongo.Mongo;
import io.swagger.v3.oas.annotations.Operation;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The monthly charts, with only the movies that the visitor may get. */
@RestController
@RequestMapping("/api/charts")
final class MonthRoutes {
  private static final Pattern MONTH = Pattern.compile("\\d{4}-?(0[1-9]|1[0-2])");

  /**
   * A movie in a chart.
   *
   * @param monthCount its number of ratings and events in the month; absent if no month was asked
   *     for
   */
  record Charted(@JsonUnwrapped Card movie, @Nullable Long monthCount) {}

  private final CurrentMovies current;
  private final Profiles profiles;
  private final Editions editions;

  MonthRoutes(CurrentMovies current, Profiles profiles, Mongo mongo) {
    this.current = current;
    this.profiles = profiles;
    this.editions = mongo.editions();
  }

  @Operation(summary = "The most rated in month=YYYYMM, or in the latest month and those before")
  @GetMapping("/recent")
  List<Charted> recent(
      @AuthenticationPrincipal Accounts.@Nullable Session session,
      @RequestParam(defaultValue = "") String month,
      @ParameterObject Page page) {
    Viewer viewer = profiles.viewer(session);
    ServedMovies catalogue = viewer.catalogue();
    if (month.isEmpty()) {
      return page.of(viewer.of(catalogue.recent()))
          .map(movie -> new Charted(Card.of(movie), null))
          .toList();
    }
    if (!MONTH.matcher(month).matches()) {
      throw Problems.badRequest(
          "Give a month as YYYYMM or YYYY-MM. /api/charts/months lists them.");
    }
    int number = Integer.parseInt(month.replace("-", ""));
    Stream<ChartPart.Place> places =
        viewer.mayGetAll()
            ? editions.chart(catalogue.edition(), number, page.start()).limit(page.size())
            : page.of(
                editions
                    .chart(catalogue.edition(), number, 0)
                    .filter(place -> viewer.mayGet(place.movieId())));
    return places
        .map(place -> new Charted(Card.of(catalogue.movie(place.movieId())), place.count()))
        .toList();
  }

  @Operation(summary = "Every month that has a chart, the latest first")
  @GetMapping("/months")
  List<Month> months() {
    return current.get().months();
  }
}
