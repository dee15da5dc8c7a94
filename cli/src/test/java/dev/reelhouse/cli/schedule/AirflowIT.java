package dev.reelhouse.cli.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Conda;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.SmallJob;
import dev.reelhouse.testing.Thorough;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The DAG on real Airflows, which parse it and run its tasks. */
@Thorough
class AirflowIT {
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void runsTheStepsInOrder(int major) {
    Shell shell = Shell.in("it's {{ a }} 100% ");

    shell.sh("cp -r " + SmallJob.input() + " 'é \"input\"'").ok();
    Shell airflow =
        Shell.temporary("airflow")
            .after("PATH=" + install(major) + "/bin:$PATH")
            .after("export AIRFLOW_HOME=$PWD AIRFLOW__CORE__LOAD_EXAMPLES=False");
    String dag = airflow.folder() + "/dags/reelhouse.py";
    assertThat(
            shell
                .sh("reelhouse schedule --input 'é \"input\"' --airflow " + dag + SmallJob.ALS)
                .ok())
        .contains("load, build, train, report");

    airflow.sh("airflow db migrate && airflow dags reserialize").ok();
    Shell.Result run = airflow.sh("airflow dags test reelhouse_movielens");
    assertThat(run.ok() + run.err())
        .containsSubsequence("20,000 loaded", "12,000 training", "predictions by als", "Report: ");
    assertThat(
            airflow
                .sh(
                    "airflow dags list-runs --output json "
                        + (major == 2 ? "-d " : "")
                        + "reelhouse_movielens")
                .ok())
        .contains("\"success\"");
    SmallJob.assertSameResults(PublishedRows.local(shell), SmallJob.ALS);
  }

  private static Path install(int major) {
    if (major == 3) {
      return Conda.install("apache-airflow-core=3.1");
    }
    // conda-forge's Airflow 2 lacks a dependency, so this is Apache's own package.
    Path python = Conda.install("python=3.11", "pip");
    new Shell(python, "").sh("bin/python -m pip install --quiet apache-airflow==2.11.0").ok();
    return python;
  }
}
