package dev.reelhouse.cli.schedule;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes the flow as a DAG for Airflow 2 and 3. It runs at 02:00, and retries each task twice. */
public final class AirflowDag {
  private static final String HEAD =
      """
      # Written by `reelhouse schedule`.
      from datetime import datetime, timedelta

      try:
          from airflow.providers.standard.operators.bash import BashOperator
          from airflow.sdk import DAG
      except ImportError:  # Airflow 2
          from airflow import DAG
          from airflow.operators.bash import BashOperator


      class Step(BashOperator):
          # Braces in a path or an option are text, and no Jinja template.
          template_fields = ()


      with DAG(
          dag_id="%s",
          schedule="0 2 * * *",
          start_date=datetime(2020, 1, 1),
          catchup=False,
          max_active_runs=1,
          default_args={"retries": 2, "retry_delay": timedelta(minutes=2)},
      ) as dag:
      """;

  private AirflowDag() {}

  public static void write(String id, List<Step> steps, Path file) throws IOException {
    StringBuilder dag = new StringBuilder(HEAD.formatted(id));
    for (Step step : steps) {
      // A JSON string is a Python string too.
      String line = new String(JsonStringEncoder.getInstance().quoteAsString(step.line()));
      dag.append(
          "    %1$s = Step(task_id=\"%1$s\", bash_command=\"%2$s\")\n"
              .formatted(step.name(), line));
    }
    steps.stream()
        .filter(step -> !step.after().isEmpty())
        .forEach(step -> dag.append("    " + step.after() + " >> " + step.name() + "\n"));
    Files.createDirectories(file.toAbsolutePath().getParent());
    Files.writeString(file, dag);
  }
}
