package dev.reelhouse.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.OnYarn;
import dev.reelhouse.cli.harness.SharedSandbox;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.testing.Thorough;
import org.junit.jupiter.api.Test;

/** A scheduler stops a step that takes too long, and must not find its results published later. */
@Thorough
class StoppedLauncherIT {
  private static final String SECRET = "k3y-not-on-any-command-line";

  @Test
  void itsJobInClusterModeEndsTooAndLeavesNothing() throws InterruptedException {
    Shell cluster = SharedSandbox.shell();
    String endless = "sql 'SELECT max(hash(id)) FROM range(1000000000000000)'";
    Shell.Running launcher =
        cluster.start(
            "bash",
            "-c",
            "exec "
                + OnYarn.LAUNCHER_CLUSTER.line(endless)
                + " --conf spark.hadoop.fs.s3a.secret.key="
                + SECRET);
    launcher.reach("Running the query");
    String application = OnYarn.application(launcher.err());
    try {
      assertThat(launcher.process().descendants().map(SharedSandbox::commandLine))
          .anyMatch(line -> line.contains("SparkSubmit"))
          .noneMatch(line -> line.contains(SECRET));
      assertThat(SharedSandbox.processes())
          .isNotEmpty()
          .noneMatch(process -> SharedSandbox.commandLine(process).contains(SECRET));

      assertThat(cluster.sh("hdfs dfs -cat '.reelhouse/*/application'").out())
          .contains(application);

      launcher.process().destroy();
      assertThat(launcher.await().status()).isNotZero();
      assertThat(cluster.sh("yarn application -status " + application).ok())
          .contains("State : KILLED");
      assertThat(cluster.sh("hdfs dfs -cat '.reelhouse/*/application'").out())
          .doesNotContain(application);
    } finally {
      launcher.process().destroy();
      cluster.sh("yarn application -kill " + application);
    }
  }
}
