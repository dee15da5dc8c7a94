package dev.reelhouse.cli.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Conda;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.SmallJob;
import dev.reelhouse.testing.Thorough;
import org.junit.jupiter.api.Test;

/** The DAG on a real Airflow, which parses it and runs its tasks. */
@Thorough
class AirflowIT {
  @Test
  void runsTheStepsInOrder() {
    Shell shell = Shell.in("it's 100% ");

    shell.sh("cp -r " + SmallJob.input() + " 'é {{ \"input\" }}'").ok();
    Shell airflow =
        Shell.temporary("airflow")
            .after(
                "PATH=" + Conda.install("apache-airflow-core=3.1", "sqlalchemy=2.0") + "/bin:$PATH")
            .after("export AIRFLOW_HOME=$PWD AIRFLOW__CORE__LOAD_EXAMPLES=False");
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
}
