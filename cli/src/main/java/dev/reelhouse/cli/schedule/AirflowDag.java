package dev.reelhouse.cli.schedule;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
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
      %s

      class Step(BashOperator):
          # Braces in a path or an option are text, and no Jinja template.
          template_fields = ("env",)


      with DAG(
          dag_id="%s",
      %s    max_active_runs=1,
          default_args={
              "retries": 2,
              "retry_delay": timedelta(minutes=2),
              # A backfill ignores max_active_runs, and the warehouse has one writer at a time.
              "max_active_tis_per_dag": 1,
          },
      ) as dag:
      """;

  private static final String NIGHTLY =
      """
          schedule="0 2 * * *",
          start_date=datetime(2020, 1, 1),
          catchup=False,
      """;

  private static final String TIMETABLE_IMPORT =
      "from airflow.timetables.interval import CronDataIntervalTimetable\n";

  private static final String BY_DAY =
      """
          # A run loads the day of its logical date, and starts at 02:00 UTC on the day after.
          schedule=CronDataIntervalTimetable("0 2 * * *", timezone="UTC"),
          start_date=datetime.fromisoformat("%sT00:00+00:00"),
          catchup=True,
      """;

  /** A run that is triggered by hand in Airflow 3 may have no logical date. */
  private static final String DATED_TASK =
      ", depends_on_past=True, append_env=True, env={\"day\": \"{{ ds | default('yesterday') }}\"}";

  private AirflowDag() {}

  /** Writes the DAG. If a step is dated, Airflow runs it for each day from {@code start} on. */
  public static void write(String id, List<Step> steps, LocalDate start, Path file)
      throws IOException {
    StringBuilder dag =
        new StringBuilder(
            steps.stream().anyMatch(Step::dated)
                ? HEAD.formatted(TIMETABLE_IMPORT, id, BY_DAY.formatted(start))
                : HEAD.formatted("", id, NIGHTLY));
    for (Step step : steps) {
      // A JSON string is a Python string too.
      String line = new String(JsonStringEncoder.getInstance().quoteAsString(step.line("day")));
      dag.append(
          "    %1$s = Step(task_id=\"%1$s\", bash_command=\"%2$s\"%3$s)\n"
              .formatted(step.name(), line, step.dated() ? DATED_TASK : ""));
    }
    steps.stream()
        .filter(step -> !step.after().isEmpty())
        .forEach(step -> dag.append("    " + step.after() + " >> " + step.name() + "\n"));
    Files.createDirectories(file.toAbsolutePath().getParent());
    Files.writeString(file, dag);
  }
}
