package dev.reelhouse.cli.command.batch;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.option.BuildFlags;
import dev.reelhouse.cli.option.ExportFlags;
import dev.reelhouse.cli.option.KeepFlag;
import dev.reelhouse.cli.option.KindsFlag;
import dev.reelhouse.cli.option.ListFlags;
import dev.reelhouse.cli.option.LoadFlags;
import dev.reelhouse.cli.option.PasswordFlag;
import dev.reelhouse.cli.option.TrainFlags;
import dev.reelhouse.cli.project.Argument;
import dev.reelhouse.cli.project.DatedInput;
import dev.reelhouse.cli.schedule.AirflowDag;
import dev.reelhouse.cli.schedule.AzkabanProject;
import dev.reelhouse.cli.schedule.CronScript;
import dev.reelhouse.cli.schedule.ShellLines;
import dev.reelhouse.cli.schedule.Step;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.terminal.Secrets;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Warehouse;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "schedule",
    description = {
      "Prints a cron line for a nightly run, and can write an Airflow DAG or an Azkaban"
          + " project.",
      "The flow is `run`, then `export` if --jdbc-url is given, and `publish` if the site is"
          + " configured. Each job gets the options that apply to it, and variables such as"
          + " HADOOP_CONF_DIR from this shell. Airflow and Azkaban retry a job twice; cron does"
          + " not. An option that holds a secret is refused. Under Kerberos, give --principal and"
          + " --keytab.",
      "The jobs read the project file each time they run. If the input has {date}, each run"
          + " appends one day, which the scheduler names."
    },
    footer = {
      "  reelhouse schedule --input /data/movielens --output nightly.zip",
      "  reelhouse schedule --input hdfs:///movielens --master yarn --airflow dags/reelhouse.py",
      "  reelhouse schedule --input 'logs/dt={date}' --airflow dag.py --start-date 2026-01-01"
    })
public final class ScheduleCommand extends BaseCommand {
  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write an Azkaban Flow 2.0 project to this zip file.")
  @Nullable Path output;

  @Option(
      names = "--airflow",
      paramLabel = "FILE",
      description =
          "Write an Airflow DAG named reelhouse_<database> to this Python file. It runs at"
              + " 02:00 each night.")
  @Nullable Path airflow;

  @Option(
      names = "--start-date",
      paramLabel = "DAY",
      description =
          "The first day that Airflow loads, if the input has {date}. It catches up from"
              + " there, in order. Default: yesterday")
  @Nullable String startDate;

  @Option(
      names = "--publish",
      negatable = true,
      description =
          "Whether the flow includes `publish`, which updates the site. Default: yes if"
              + " REELHOUSE_MONGO_URL is set")
  @Nullable Boolean publish;

  @Mixin KeepFlag keep = new KeepFlag();
  @Mixin LoadFlags load = new LoadFlags();
  @Mixin BuildFlags build = new BuildFlags();
  @Mixin TrainFlags train = new TrainFlags();
  @Mixin KindsFlag kinds = new KindsFlag();
  @Mixin ListFlags lists = new ListFlags();
  @Mixin ExportFlags export = new ExportFlags();
  @Mixin PasswordFlag password = new PasswordFlag();

  @Override
  protected void validate() {
    keep.duration();
    load.options(password);
    build.options();
    train.options();
    kinds.meanings();
    lists.options();
    start();
  }

  private LocalDate start() {
    return DatedInput.day("--start-date", requireNonNullElse(startDate, "yesterday"));
  }

  /**
   * Refuses an option that holds a secret. The cluster's settings are read first, so that its own
   * redaction patterns apply too.
   */
  private void requireNoSecret(Session session) {
    session.readSettings();
    for (Argument argument : invocation().options()) {
      if (argument.holdsASecret()) {
        throw new RefusedException(
            "Cannot schedule "
                + Secrets.hide(List.of(argument.word()))
                + ": a project may hold no secret. "
                + Argument.WHERE_SECRETS_GO);
      }
    }
  }

  @Override
  protected void run(Session session) throws IOException {
    requireNoSecret(session);
    boolean dated = DatedInput.isIn(invocation().options());
    if (startDate != null && !(dated && airflow != null)) {
      throw new RefusedException(
          "Cannot use --start-date: it is for Airflow, and for an input that has {date}. Give both, or leave it out.");
    }
    List<Step> steps = steps(session, dated);
    String cronLine = CronScript.write(steps, session.dataFolder().resolve("schedule"));
    PrintWriter out = session.out();
    if (output != null) {
      writeAzkaban(steps, dated, output, out);
    }
    if (airflow != null) {
      writeAirflow(steps, dated, airflow, out);
    }
    invocation()
        .file()
        .ifPresent(file -> out.printf("Each job reads %s when it runs.%n", file.absolutePath()));
    List<String> withheld = new ShellLines(System.getenv()).withheld();
    if (!withheld.isEmpty()) {
      out.println(
          "No file has these variables, since they hold secrets. Set them in the scheduler's own environment: "
              + String.join(", ", withheld));
    }
    if (dated) {
      out.println("Cron's script loads yesterday, or the days that you give it as arguments.");
    }
    out.println(output == null && airflow == null ? "For your crontab:" : "Or, with cron:");
    out.println(cronLine);
  }

  private List<Step> steps(Session session, boolean dated) {
    String loadPassword = load.jdbcUrl == null ? "load" : "password";
    // One command, so that all its tables are published together or not at all.
    String run =
        command(session, "run", "load", loadPassword, "build", "train", "kinds", "lists", "keep");
    List<Step> steps = new ArrayList<>(List.of(new Step("run", "", run, dated)));
    if (export.jdbcUrl != null
        || invocation()
            .file()
            .filter(file -> file.sets("export", "jdbc-url", "output"))
            .isPresent()) {
      steps.add(new Step("export", "run", command(session, "export", "export", "password"), false));
    }
    if (requireNonNullElse(publish, System.getenv("REELHOUSE_MONGO_URL") != null)) {
      steps.add(new Step("publish", "run", command(session, "publish"), false));
    }
    return steps;
  }

  private static void writeAzkaban(List<Step> steps, boolean dated, Path file, PrintWriter out)
      throws IOException {
    AzkabanProject.write(steps, file);
    out.printf(
        """
        Wrote %s: the flow "reelhouse", with the jobs %s.
        In Azkaban: Create Project, Upload this zip, open the flow, then Schedule / Execute Flow.
        For 02:00 each night, its schedule is: 0 0 2 ? * *
        Its executors need Reelhouse and the input at the paths that they have here.
        """,
        file, names(steps));
    if (dated) {
      out.println("It loads yesterday. For another day, execute it with the flow parameter date.");
    }
  }

  private void writeAirflow(List<Step> steps, boolean dated, Path file, PrintWriter out)
      throws IOException {
    String dag = "reelhouse_" + Warehouse.databaseName(common.database);
    AirflowDag.write(dag, steps, start(), file);
    out.printf(
        """
        Wrote %s: the DAG %s, with the tasks %s.
        Put it in Airflow's dags folder and unpause it. It runs at 02:00 each night.
        Its workers need Reelhouse and the input at the paths that they have here.
        """,
        file, dag, names(steps));
    if (dated) {
      out.printf("It loads each day from %s on, in order. Its times are in UTC.%n", start());
    }
  }

  private static String names(List<Step> steps) {
    return String.join(", ", steps.stream().map(Step::name).toList());
  }

  /**
   * Returns a command's shell line. It has the given options that belong to the named mixins,
   * except those that the command will find in the project file.
   */
  private String command(Session session, String name, String... mixins) {
    Path home =
        Launch.home()
            .orElseThrow(
                () -> new RefusedException("Cannot schedule the job jar. Use bin/reelhouse."));
    List<String> words = new ArrayList<>(List.of(home.resolve("bin/reelhouse").toString(), name));
    words.add(
        invocation().file().map(file -> "--config=" + file.absolutePath()).orElse("--no-config"));
    if (invocation().options().stream().noneMatch(given -> given.is("--data-dir"))) {
      words.add("--data-dir=" + session.dataFolder().resolve(""));
    }
    List<String> owners = new ArrayList<>(List.of(mixins));
    owners.add("common");
    for (Argument given : invocation().options()) {
      boolean owned =
          owners.stream().map(spec.mixins()::get).anyMatch(m -> m.findOption(given.name()) != null);
      if (owned && !given.shared() && !given.is("--config", "--no-config")) {
        // A scheduler runs in another working folder.
        words.add(given.relativeTo(Path.of("").toAbsolutePath()).word());
      }
    }
    return new ShellLines(System.getenv()).of(words);
  }
}
