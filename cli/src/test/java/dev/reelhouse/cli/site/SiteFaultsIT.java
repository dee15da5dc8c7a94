package dev.reelhouse.cli.site;

import static dev.reelhouse.cli.site.harness.SharedSite.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock(SharedSite.LOCK)
@Thorough
class SiteFaultsIT {
  private static SharedSite site;

  @BeforeAll
  static void open() throws IOException {
    site = SharedSite.get();
  }

  @Test
  void failedPublishLeavesTheOldVersionAndTheNextIsPickedUp() {
    assumeTrue(SharedSite.own("SEARCH").isEmpty(), "It would block your own search server");
    Visitor user = site.anonymous().signUp("loyal");
    user.rate(9, 3).ok();
    user.tag(9, "quokka").ok();
    String before = version();

    blockSearchWrites(true);
    Shell.Result failed = site.shell().run("reelhouse", "publish", "--force");
    blockSearchWrites(false);

    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err())
        .contains("Writing to MongoDB", "Cannot use the search server")
        .doesNotContain("\tat ");
    assertThat(version()).isEqualTo(before);
    assertThat(user.search("matrx")).contains(1L);

    site.shell().run("reelhouse", "publish", "--force").ok();

    eventually(() -> assertThat(version()).isGreaterThan(before));
    assertThat(user.movies("/api/me/ratings")).containsExactly(9L);
    assertThat(user.search("quokka")).containsExactly(9L);
  }

  @Test
  void siteDegradesWithoutRedisAndSearchAndRecovers() throws IOException {
    assumeTrue(SharedSite.own("SEARCH").isEmpty(), "It cannot stop your own search server");
    Visitor user = site.anonymous().signUp("patient");

    SharedSite.kill(site.daemon("redis"));
    SharedSite.kill(site.daemon("opensearch"));
    try {
      assertThat(user.get("/api/health").ok().get("stores").toString())
          .isEqualTo("{\"mongodb\":\"up\",\"redis\":\"down\",\"search\":\"down\"}");
      user.rate(1, 5).ok();
      assertThat(user.search("matrix")).containsExactlyInAnyOrder(1L, 2L);
      assertThat(user.movies("/api/me/recommendations")).hasSize(10).doesNotContain(1L);
    } finally {
      site.startDaemons();
    }

    eventually(
        () -> assertThat(user.get("/api/health").ok().get("status").asText()).isEqualTo("ready"));
    eventually(() -> assertThat(user.search("matrx")).contains(1L));
  }

  @Test
  void tokenFromAnotherServerWorksUntilItExpires() {
    String options = "REELHOUSE_JAVA_OPTS=-Dreelhouse.token-lifetime=10s " + Shell.QUICK_JIT;
    Shell.Running other = site.shell().start("env", options, "reelhouse", "serve", "--port", 0);
    try {
      Visitor user = site.again(new Visitor(SharedSite.addressOf(other), "").signUp("brief"));

      user.get("/api/me").ok();
      eventually(() -> user.get("/api/me").isProblem(401));
    } finally {
      other.process().destroy();
      other.await();
    }
  }

  private static String version() {
    return site.anonymous().get("/api/health").ok().get("version").asText();
  }

  private static void blockSearchWrites(boolean blocked) {
    new Visitor(site.variable("REELHOUSE_SEARCH_URL"), "")
        .send(
            "PUT",
            "/_cluster/settings",
            Map.of("transient", Map.of("cluster.blocks.read_only", blocked)))
        .ok();
  }
}
