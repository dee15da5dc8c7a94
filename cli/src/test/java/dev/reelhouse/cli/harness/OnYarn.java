package dev.reelhouse.cli.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.regex.Pattern;
import org.awaitility.Awaitility;

/** The four ways in which a command gets to the sandbox's YARN. */
public enum OnYarn {
  LAUNCHER_CLIENT,
  LAUNCHER_CLUSTER,
  SUBMIT_CLIENT,
  SUBMIT_CLUSTER;

  /** Enough for the tests' small inputs. */
  public static final String SMALL =
      " --conf spark.driver.extraJavaOptions=%1$s --conf spark.executor.extraJavaOptions=%1$s"
              .formatted(Shell.QUICK_JIT)
          + " --conf spark.executor.instances=1 --conf spark.executor.cores=2 --conf spark.sql.shuffle.partitions=2 ";

  /** The one that differs both in who submits and in the deploy mode. */
  public OnYarn opposite() {
    return values()[values().length - 1 - ordinal()];
  }

  public boolean isLauncher() {
    return name().startsWith("LAUNCHER");
  }

  public boolean isCluster() {
    return name().endsWith("CLUSTER");
  }

  public String options() {
    return " --master yarn --deploy-mode " + (isCluster() ? "cluster" : "client") + SMALL;
  }

  /** The shell's line for a command of Reelhouse. */
  public String line(String command) {
    return isLauncher()
        ? "reelhouse " + command + options()
        : "spark-submit" + options() + "\"$REELHOUSE_JOB_JAR\" " + command;
  }

  /** Gives what the command printed. */
  public String run(Shell shell, String command) {
    Shell.Result result = shell.sh(line(command));
    if (this == SUBMIT_CLIENT) {
      // Before Reelhouse starts, the terminal is spark-submit's.
      assertThat(result.err().replaceFirst("(?s).*?\\[\\d+:\\d\\d]", "")).doesNotContain(" INFO ");
    }
    return isLauncher() ? result.quietly() : driversOutput(shell, result);
  }

  public String driversOutput(Shell shell, Shell.Result submitted) {
    String out = submitted.ok();
    if (!isCluster()) {
      return out;
    }
    String logs =
        "yarn logs -am 1 -log_files stdout -applicationId " + application(submitted.err());
    // YARN takes a moment to collect them.
    return Awaitility.await()
        .atMost(Duration.ofMinutes(1))
        .pollInSameThread()
        .dontCatchUncaughtExceptions()
        .until(() -> shell.sh(logs).out(), text -> text.contains("LogAggregationType: AGGREGATED"));
  }

  public static String application(String printed) {
    return Pattern.compile("application_\\d+_\\d+")
        .matcher(printed)
        .results()
        .findFirst()
        .orElseThrow()
        .group();
  }
}
