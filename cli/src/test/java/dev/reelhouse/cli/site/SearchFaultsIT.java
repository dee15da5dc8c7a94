package dev.reelhouse.cli.site;

import static dev.reelhouse.cli.site.harness.SharedSite.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.TwoCamps;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Only the search server forgives a typo, so finding "matrx" shows that it has answered. */
@ResourceLock(SharedSite.LOCK)
@Thorough
class SearchFaultsIT {
  private static final String ALIAS = "/reelhouse-movielens";

  private SharedSite site;
  private Visitor searchServer;
  private String index;

  @BeforeEach
  void open() throws IOException {
    site = SharedSite.get();
    searchServer = new Visitor(site.variable("REELHOUSE_SEARCH_URL"), "");
    index = ALIAS + "-" + site.anonymous().get("/api/about").ok().get("version").asText();
  }

  @AfterEach
  void searchAnswers() {
    eventually(() -> assertThat(site.anonymous().search("matrx")).contains(1L));
  }

  @Test
  void serverRebuildsALostIndex() {
    Visitor user = site.anonymous().signUp("archivist");
    user.tag(11, "axolotl").ok();

    searchServer.send("DELETE", index, "").ok();
    user.tag(12, "axolotl").ok();

    assertThat(user.search("matrix")).containsExactlyInAnyOrder(1L, 2L);
    eventually(() -> assertThat(user.search("axolotl")).containsExactlyInAnyOrder(11L, 12L));
    eventually(() -> assertThat(indexed()).isEqualTo(TwoCamps.MOVIES));
  }

  @Test
  void serverRebuildsAnIndexWithADocumentOfAnotherClient() {
    searchServer.send("PUT", ALIAS + "/_doc/stray?refresh=true", Map.of("title", "stray")).ok();

    eventually(() -> assertThat(indexed()).isEqualTo(TwoCamps.MOVIES));
  }

  @Test
  void publishMendsAnIndexThatAWriteHasCreated() {
    SharedSite.kill(site.server());
    try {
      // Another test's stream may have changed the tables, and then publish makes a new version.
      site.shell().run("reelhouse", "publish").ok();
      index = "/" + searchServer.get(ALIAS + "/_alias").ok().fieldNames().next();
      searchServer.send("DELETE", index, "").ok();
      searchServer.send("PUT", index + "/_doc/7?refresh=true", Map.of("movieId", 7)).ok();

      assertThat(site.shell().run("reelhouse", "publish").ok()).contains("Rebuilt the search");

      assertThat(indexed()).isEqualTo(TwoCamps.MOVIES);
      assertThat(site.shell().run("reelhouse", "publish").ok()).startsWith("Skipped");
    } finally {
      site.startServer();
    }
  }

  @Test
  void tagsOfAnOutageAreFoundAfterItEvenIfTheServerWasKilled() throws IOException {
    assumeTrue(SharedSite.own("SEARCH").isEmpty(), "It cannot stop your own search server");
    Visitor user = site.anonymous().signUp("undaunted");

    SharedSite.kill(site.daemon("opensearch"));
    try {
      user.tag(13, "pangolin").ok();
      assertThat(user.movies("/api/movies/119/similar?by=content"))
          .hasSize(10)
          .noneMatch(TwoCamps::isSciFi);
      assertThat(user.search("romance 2001")).containsExactly(61L);
      SharedSite.kill(site.server());
      site.startServer();
    } finally {
      site.startDaemons();
    }

    eventually(() -> assertThat(site.anonymous().search("pangolin")).containsExactly(13L));
  }

  @Test
  void refusalOfOneRequestLeavesSearchOn() {
    Visitor anyone = site.anonymous();
    searchServer.send("PUT", index + "/_settings", Map.of("max_result_window", 200)).ok();
    try {
      List<Long> refused = anyone.movies("/api/movies/search?q=matrix&limit=201");

      assertThat(anyone.search("matrx")).contains(1L);
      assertThat(refused).containsExactlyInAnyOrder(1L, 2L);
    } finally {
      searchServer.send("PUT", index + "/_settings", "{\"max_result_window\": null}").ok();
    }
  }

  /** As other clients see it. */
  private int indexed() {
    return searchServer.get(ALIAS + "/_count").body().path("count").asInt();
  }
}
