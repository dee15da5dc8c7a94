package dev.reelhouse.online.server.route;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.reelhouse.online.server.http.Page;
import dev.reelhouse.online.server.http.Problems;
import dev.reelhouse.online.server.movie.Card;
import dev.reelhouse.online.server.movie.CurrentMovies;
import dev.reelhouse.online.server.movie.ServedMovies;
import dev.reelhouse.online.store.document.Month;
import dev.reelhouse.online.store.mongo.Editions;
import dev.reelhouse.online.store.mongo.Mongo;
import io.swagger.v3.oas.annotations.Operation;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The monthly charts. */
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
  private final Editions editions;

  MonthRoutes(CurrentMovies current, Mongo mongo) {
    this.current = current;
    this.editions = mongo.editions();
  }

  @Operation(summary = "The most rated in month=YYYYMM, or in the latest month and those before")
  @GetMapping("/recent")
  List<Charted> recent(@RequestParam(defaultValue = "") String month, @ParameterObject Page page) {
    ServedMovies catalogue = current.get();
    if (month.isEmpty()) {
      return page.of(catalogue.recent().stream())
          .map(movie -> new Charted(Card.of(movie), null))
          .toList();
    }
    if (!MONTH.matcher(month).matches()) {
      throw Problems.badRequest(
          "Give a month as YYYYMM or YYYY-MM. /api/charts/months lists them.");
    }
    int number = Integer.parseInt(month.replace("-", ""));
    return editions.chart(catalogue.edition(), number, page.start(), page.size()).stream()
        .map(place -> new Charted(Card.of(catalogue.movie(place.movieId())), place.count()))
        .toList();
  }

  @Operation(summary = "Every month that has a chart, the latest first")
  @GetMapping("/months")
  List<Month> months() {
    return current.get().months();
  }
}
