package dev.reelhouse.cli.site;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.OnYarn;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.SharedSandbox;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.Spark;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.TwoCamps;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One stream's checkpoints, taken over by each Spark in turn, newer and older. */
@Thorough
@ResourceLock(SharedSite.LOCK)
@Execution(ExecutionMode.SAME_THREAD)
class StreamOnYarnIT {
  private static final String DATABASE = " --database camps ";

  private static Shell shell;
  private static Shell.Running server;

  @BeforeAll
  static void publishAndServe() throws IOException {
    shell = SharedSite.get().sandboxShell().after(SharedSandbox.shell().prelude());
    shell
        .sh("reelhouse run --input input --model implicit-als --rank 4 --min-ratings 5" + DATABASE)
        .ok();
    shell.sh("reelhouse publish" + DATABASE).ok();
    server = shell.start("bash", "-c", "exec reelhouse serve --port 0" + DATABASE);
  }

  @AfterAll
  static void stopServing() {
    server.process().destroy();
    server.await();
  }

  @ParameterizedTest
  @CsvSource({
    "V4_3, LAUNCHER_CLUSTER", "V3_5, LAUNCHER_CLIENT", "V4_0, LAUNCHER_CLUSTER",
        "V4_1, LAUNCHER_CLIENT",
    "V3_5, SUBMIT_CLUSTER", "V4_3, SUBMIT_CLIENT", "V4_1, SUBMIT_CLUSTER", "V4_0, SUBMIT_CLIENT"
  })
  void aRatingReachesTheListAndTheWarehouse(Spark spark, OnYarn way) {
    Visitor user =
        new Visitor(SharedSite.addressOf(server), "")
            .signUp((spark + "_" + way).toLowerCase(Locale.ROOT));
    String line =
        way.line("stream --batch-seconds 5" + DATABASE)
            .replaceFirst(
                "^spark-submit", Matcher.quoteReplacement("spark-submit" + ownOptions(spark)));
    Shell.Running stream = spark.in(shell).start("bash", "-c", "exec " + line);
    try {
      user.rate(1, 5).ok();
      String userId = user.userId();
      SharedSite.eventually(
          () -> {
            assertThat(user.movies("/api/me/recommendations?source=realtime"))
                .as(stream::err)
                .hasSize(10)
                .allMatch(TwoCamps::isSciFi);
            assertThat(PublishedRows.onHdfs("camps").rows("ratings"))
                .as(stream::err)
                .filteredOn(row -> row.get("userId").equals(userId))
                .hasSize(1);
          });
    } finally {
      if (way.isCluster()) {
        shell.sh("yarn application -kill " + OnYarn.application(stream.err()));
      }
      stream.process().destroy();
      stream.await();
    }
  }

  /** What docs/stream.md asks of a spark-submit of one's own. */
  private static String ownOptions(Spark spark) {
    String line = spark.name().substring(1).replace('_', '.');
    String folder = "'" + Shell.ROOT.resolve("online/realtime/target") + "'";
    return " --jars \"$(printf '%%s,' %1$s/reelhouse-stream.jar %1$s/spark-%2$s_*/*.jar)\""
            .formatted(folder, line)
        + " $(printenv | grep -E '^REELHOUSE_(MONGO|REDIS|SEARCH|KAFKA)_URL' | sed 's/^/--conf spark.yarn.appMasterEnv./')";
  }
}
