package dev.reelhouse.cli.site;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.TwoCamps;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** A second server on the shared site, with {@code --user-lists}. */
@ResourceLock(SharedSite.LOCK)
@Thorough
class UserListsIT {
  private static SharedSite site;
  private static Shell.Running server;
  private static Visitor operator;

  @BeforeAll
  static void open() throws IOException {
    site = SharedSite.get();
    server = site.shell().start("reelhouse", "serve", "--port", 0, "--user-lists");
    operator = new Visitor(SharedSite.addressOf(server), "");
  }

  @AfterAll
  static void close() {
    server.process().destroy();
    server.await();
  }

  @Test
  void listsAndRatingsAreThoseOfTheWarehouse() {
    List<Long> ratings = operator.movies("/api/user-lists/ratings?user=2");

    assertThat(ratings).isEqualTo(firstTen("ratings", "timestamp", -1));
    assertThat(operator.movies("/api/user-lists/recommendations?user=2&source=offline"))
        .isEqualTo(firstTen("user_recs", "place", 1));
    assertThat(operator.movies("/api/user-lists/recommendations?user=2&source=content"))
        .hasSize(10)
        .allMatch(TwoCamps::isSciFi)
        .doesNotContainAnyElementsOf(ratings);
  }

  @Test
  void accountOfTheSiteIsAsUnknownAsAnyOtherId() {
    Visitor user = site.anonymous().signUp("private");
    user.rate(20, 4).ok();

    for (String id : List.of(user.userId(), "%2B" + user.userId(), "999", "text")) {
      operator.get("/api/user-lists/ratings?user=" + id).isProblem(404);
      operator.get("/api/user-lists/recommendations?user=" + id).isProblem(404);
    }
  }

  @Test
  void operatorSeesThemInTheBrowser() {
    BrowserIT.runJourney(operator.site(), "operator");
  }

  private static List<Long> firstTen(String table, String order, int sign) {
    return PublishedRows.local(site.shell()).rows(table).stream()
        .filter(row -> row.get("userId").equals("2"))
        .sorted(
            Comparator.comparing(
                (Map<String, String> row) -> sign * Long.parseLong(row.get(order))))
        .map(row -> Long.valueOf(row.get("movieId")))
        .limit(10)
        .toList();
  }
}
