package dev.reelhouse.cli.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Conda;
import dev.reelhouse.cli.harness.Manual;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.SmallJob;
import dev.reelhouse.cli.harness.Sockets;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;

/** The DAG on a real Airflow, which parses it and runs its tasks. */
@Thorough
class AirflowIT {
  @Test
  void runsTheStepsInOrder() {
    Shell shell = Shell.in("it's 100% ");

    shell.sh("cp -r " + SmallJob.input() + " 'é {{ \"input\" }}'").ok();
    Shell airflow = airflow();
    String dag = airflow.folder() + "/dags/reelhouse.py";
    assertThat(
            shell
                .sh(
                    "reelhouse schedule --input 'é {{ \"input\" }}' --airflow "
                        + dag
                        + SmallJob.ALS)
                .ok())
        .contains("with the tasks run");

    airflow.sh("airflow db migrate && airflow dags reserialize").ok();
    Shell.Result run = airflow.sh("airflow dags test reelhouse_movielens");
    assertThat(run.ok() + run.err())
        .containsSubsequence("predictions by als", "20,000 loaded", "12,000 training", "Report: ");
    assertThat(airflow.sh("airflow dags list-runs --output json reelhouse_movielens").ok())
        .contains("\"success\"");
    SmallJob.assertSameResults(PublishedRows.local(shell), SmallJob.ALS);
  }

  /** Runs the manual's backfill under Airflow's scheduler. */
  @Test
  void backfillsDaysInOrder() throws IOException {
    Shell shell = Shell.in("backfill");
    Days.write(shell, List.of("2026-01-01", "2026-01-02", "2026-01-03"));
    Files.writeString(shell.folder().resolve("reelhouse.yaml"), Days.PROJECT);
    int port = Sockets.freePort();
    Shell airflow =
        airflow()
            .after("export AIRFLOW__CORE__PARALLELISM=3")
            .after("export AIRFLOW__API__BASE_URL=http://127.0.0.1:" + port)
            .after(
                "export AIRFLOW__CORE__EXECUTION_API_SERVER_URL=$AIRFLOW__API__BASE_URL/execution/");
    // No regular run is due during the test.
    LocalDate start = LocalDate.now(ZoneOffset.UTC).plusDays(1);
    shell
        .run(
            "reelhouse",
            "schedule",
            "--start-date",
            start,
            "--airflow",
            airflow.folder() + "/dags/r.py")
        .ok();
    airflow.sh("airflow db migrate && airflow dags reserialize").ok();
    assertThat(airflow.sh("airflow dags next-execution reelhouse_movielens").ok())
        .contains(start + "T02:00:00+00:00");
    airflow.sh("airflow dags unpause reelhouse_movielens").ok();
    airflow.sh(Manual.commands("nightly.md", "Backfill on Airflow")).ok();

    List<Shell.Running> servers = new ArrayList<>();
    try {
      servers.add(
          airflow.start(
              "airflow",
              "api-server",
              "--apps=execution",
              "--host=127.0.0.1",
              "--port",
              port,
              "--workers=1"));
      Sockets.awaitListening(servers.get(0), port);
      servers.add(airflow.start("airflow", "scheduler", "--skip-serve-logs"));
      Awaitility.await()
          .atMost(Duration.ofMinutes(20))
          .pollInterval(Duration.ofSeconds(20))
          .until(
              () -> airflow.sh("airflow dags list-runs --output json reelhouse_movielens").ok(),
              runs -> !runs.matches("(?s).*\"(queued|running)\".*"));
    } finally {
      servers.forEach(server -> stop(server.process()));
    }

    assertThat(Days.runs(shell))
        .containsExactly("2026-01-01 succeeded", "2026-01-02 succeeded", "2026-01-03 succeeded");
    assertThat(PublishedRows.local(shell).rows("events")).hasSize(3 * Days.EVENTS);
  }

  private static Shell airflow() {
    return Shell.temporary("airflow")
        .after("PATH=" + Conda.install("apache-airflow-core=3.1", "sqlalchemy=2.0") + "/bin:$PATH")
        .after("export AIRFLOW_HOME=$PWD AIRFLOW__CORE__LOAD_EXAMPLES=False");
  }

  private static void stop(Process server) {
    Stream.concat(Stream.of(server.toHandle()), server.descendants())
        .toList()
        .forEach(ProcessHandle::destroyForcibly);
  }
}
