package dev.reelhouse.cli.command.batch;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.option.BuildFlags;
import dev.reelhouse.cli.option.ExportFlags;
import dev.reelhouse.cli.option.KeepFlag;
import dev.reelhouse.cli.option.LoadFlags;
import dev.reelhouse.cli.option.PasswordFlag;
import dev.reelhouse.cli.option.TrainFlags;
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
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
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
          + " --keytab."
    },
    footer = {
      "  reelhouse schedule --input /data/movielens --output nightly.zip",
      "  reelhouse schedule --input hdfs:///movielens --master yarn --airflow dags/reelhouse.py"
    })
public final class ScheduleCommand extends BaseCommand {
  private static final Set<String> PATHS =
      Set.of("--input", "--sql-dir", "--password-file", "--keytab");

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
  @Mixin ExportFlags export = new ExportFlags();
  @Mixin PasswordFlag password = new PasswordFlag();

  @Override
  protected void validate() {
    keep.duration();
    load.options(password);
    build.options();
    train.options();
  }

  /**
   * Refuses an argument that holds a secret or a line break. The cluster's settings are read first,
   * so that its own redaction patterns apply too.
   */
  private void requireNoSecret(Session session) {
    session.readSettings();
    for (String argument : spec.commandLine().getParseResult().originalArgs()) {
      if (!Secrets.hide(argument).equals(argument) || argument.contains("\n")) {
        throw new RefusedException(
            "Cannot schedule "
                + Secrets.hide(List.of(argument))
                + ": a project may hold no secret"
                + " and no line break. For a password, use --password-file. Put a secret setting in spark-defaults.conf, or in a Hadoop credential provider.");
      }
    }
  }

  @Override
  protected void run(Session session) throws IOException {
    requireNoSecret(session);
    String loadPassword = load.jdbcUrl == null ? "load" : "password";
    // One command, so that all its tables are published together or not at all.
    List<Step> steps = new ArrayList<>();
    steps.add(
        new Step(
            "run", "", command(session, "run", "load", loadPassword, "build", "train", "keep")));
    if (export.jdbcUrl != null) {
      steps.add(new Step("export", "run", command(session, "export", "export", "password")));
    }
    if (requireNonNullElse(publish, System.getenv("REELHOUSE_MONGO_URL") != null)) {
      steps.add(new Step("publish", "run", command(session, "publish")));
    }
    List<String> byCron = steps.stream().map(Step::line).toList();

    String dag = "reelhouse_" + Warehouse.databaseName(common.database);
    String cronLine = CronScript.write(byCron, session.dataFolder().resolve("schedule"));
    String names = String.join(", ", steps.stream().map(Step::name).toList());
    PrintWriter out = session.out();
    if (output != null) {
      AzkabanProject.write(steps, output);
      out.printf(
          """
          Wrote %s: the flow "reelhouse", with the jobs %s.
          In Azkaban: Create Project, Upload this zip, open the flow, then Schedule / Execute Flow.
          For 02:00 each night, its schedule is: 0 0 2 ? * *
          Its executors need Reelhouse and the input at the paths that they have here.
          """,
          output, names);
    }
    if (airflow != null) {
      AirflowDag.write(dag, steps, airflow);
      out.printf(
          """
          Wrote %s: the DAG %s, with the tasks %s.
          Put it in Airflow's dags folder and unpause it. It runs at 02:00 each night.
          Its workers need Reelhouse and the input at the paths that they have here.
          """,
          airflow, dag, names);
    }
    List<String> withheld = new ShellLines(System.getenv()).withheld();
    if (!withheld.isEmpty()) {
      out.println(
          "No file has these variables, since they hold secrets. Set them in the scheduler's own environment: "
              + String.join(", ", withheld));
    }
    out.println(output == null && airflow == null ? "For your crontab:" : "Or, with cron:");
    out.println(cronLine);
  }

  /** Returns a command's shell line, with the given options that belong to the named mixins. */
  private String command(Session session, String name, String... mixins) {
    Path home =
        Launch.home()
            .orElseThrow(
                () -> new RefusedException("Cannot schedule the job jar. Use bin/reelhouse."));
    List<String> words = new ArrayList<>(List.of(home.resolve("bin/reelhouse").toString(), name));
    words.add("--data-dir=" + session.dataFolder().resolve(""));
    List<String> owners = new ArrayList<>(List.of(mixins));
    owners.add("common");
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptionsSet()) {
      String flag = option.longestName();
      boolean owned =
          owners.stream().map(spec.mixins()::get).anyMatch(m -> m.findOption(flag) != null);
      if (owned && !flag.equals("--data-dir")) {
        option
            .originalStringValues()
            .forEach(value -> words.add(flag + "=" + withAbsolutePath(flag, value)));
        if (option.originalStringValues().isEmpty()) {
          words.add(flag);
        }
      }
    }
    return new ShellLines(System.getenv()).of(words);
  }

  /** Makes a local path absolute, since a scheduler runs in another working directory. */
  private static String withAbsolutePath(String flag, String value) {
    return PATHS.contains(flag) && !value.contains(":/")
        ? new File(value).getAbsolutePath()
        : value;
  }
}
