package dev.reelhouse.cli.command.batch;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.option.BuildFlags;
import dev.reelhouse.cli.option.ExportFlags;
import dev.reelhouse.cli.option.LoadFlags;
import dev.reelhouse.cli.option.TrainFlags;
import dev.reelhouse.cli.schedule.AzkabanProject;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.terminal.Secrets;
import dev.reelhouse.warehouse.RefusedException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

@Command(
    name = "schedule",
    description = {
      "Writes an Azkaban project that loads, builds, trains, reports and, where configured, exports and publishes.",
      "Each step gets the options that are its own."
    },
    footer = {
      "  reelhouse schedule --input /data/movielens --output nightly.zip",
      "  reelhouse schedule --input hdfs:///movielens --master yarn --output nightly.zip"
    })
public final class ScheduleCommand extends BaseCommand {
  private static final Set<String> PATHS = Set.of("--input", "--sql-dir", "--password-file");

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE",
      description = "The zip to write.")
  Path output = Path.of("");

  @Option(
      names = "--publish",
      negatable = true,
      description = "Whether to publish to the site. Default: if REELHOUSE_MONGO_URL is set")
  @Nullable Boolean publish;

  @Mixin LoadFlags load = new LoadFlags();
  @Mixin BuildFlags build = new BuildFlags();
  @Mixin TrainFlags train = new TrainFlags();
  @Mixin ExportFlags export = new ExportFlags();

  @Override
  protected void validate() {
    load.options();
    build.options();
    train.options();
    for (String argument : spec.commandLine().getParseResult().originalArgs()) {
      if (!Secrets.hide(argument).equals(argument) || argument.contains("\n")) {
        throw new RefusedException(
            "Cannot schedule "
                + Secrets.hide(List.of(argument))
                + ": a project may hold no secret"
                + " and no line break. For a password, use --password-file.");
      }
    }
  }

  @Override
  protected void run(Session session) throws IOException {
    Map<String, List<String>> steps = new LinkedHashMap<>();
    steps.put("load", command(session, "load", "load"));
    steps.put("build", command(session, "build", "build"));
    steps.put("train", command(session, "train", "train"));
    steps.put("report", command(session, "report"));
    List<List<String>> byCron = new ArrayList<>();
    byCron.add(command(session, "run", "load", "build", "train"));
    if (export.jdbcUrl != null) {
      steps.put("export", command(session, "export", "export"));
      byCron.add(command(session, "export", "export"));
    }
    if (requireNonNullElse(publish, System.getenv("REELHOUSE_MONGO_URL") != null)) {
      steps.put("publish", command(session, "publish"));
      byCron.add(command(session, "publish"));
    }
    AzkabanProject project = new AzkabanProject(System.getenv());
    project.write(steps, output);

    session
        .out()
        .printf(
            """
        Wrote %s: the flow "reelhouse", with the jobs %s.
        In Azkaban: Create Project, Upload this zip, open the flow, then Schedule / Execute Flow.
        For 02:00 each night, its schedule is: 0 0 2 ? * *
        Its executors need Reelhouse and the input at the paths that they have here.

        Or, with cron:
        %s
        """,
            output, String.join(", ", steps.keySet()), project.cronLine(byCron));
  }

  /** The words of a command, with the options given here that belong to the named mixins. */
  private List<String> command(Session session, String name, String... mixins) {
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
            .forEach(value -> words.add(flag + "=" + anywhere(flag, value)));
        if (option.originalStringValues().isEmpty()) {
          words.add(flag);
        }
      }
    }
    return words;
  }

  /** A scheduler starts in a folder of its own. */
  private static String anywhere(String flag, String value) {
    return PATHS.contains(flag) && !value.contains(":/")
        ? new File(value).getAbsolutePath()
        : value;
  }
}
