package dev.reelhouse.cli.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.testing.Servers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * Runs the journey of {@code online/web/e2e}, which leaves its screenshots in that module's target.
 */
@ResourceLock(SharedSite.LOCK)
@Servers
class BrowserIT {
  @Test
  void userFindsRatesAndTagsAMovie() throws IOException {
    runJourney(SharedSite.get().anonymous().site(), "");
  }

  /** With an empty role, it is the journey of a user. */
  static void runJourney(String site, String role) {
    Path web = Shell.ROOT.resolve("online/web");
    Shell shell = new Shell(web, "");
    String chromium =
        shell
            .run("bash", "-c", "command -v chromium chromium-browser google-chrome")
            .out()
            .lines()
            .findFirst()
            .orElse("");
    boolean canRun = !chromium.isEmpty() && Files.exists(web.resolve("target/app/index.html"));
    if (!canRun) {
      String skipped = "SKIPPED the browser test: it needs Chromium and Node.js on PATH.";
      System.out.println(skipped);
      assertThat(System.getenv("CI")).as(skipped).isNotEqualTo("true");
    }
    assumeTrue(canRun);

    assertThat(shell.run("node", "e2e/journey.js", chromium, site, role).ok())
        .contains("The journey passed.");
  }
}
