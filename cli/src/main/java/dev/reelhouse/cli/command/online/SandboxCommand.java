package dev.reelhouse.cli.command.online;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.terminal.ReportedFailure;
import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sandbox",
    description = {
      "Runs real servers on this machine, on 127.0.0.1, for trying Reelhouse. Needs a"
          + " checkout.",
      "Their data, configuration and logs are in <data-dir>/sandbox, and survive `down`. To"
          + " start afresh, run `down` and remove that folder."
    },
    footer = {
      "  reelhouse sandbox up",
      "  eval \"$(reelhouse sandbox env)\"",
      "  reelhouse run --master yarn",
      "  reelhouse sandbox down"
    })
public final class SandboxCommand extends BaseCommand {
  enum Action {
    UP,
    DOWN,
    STATUS,
    ENV
  }

  enum Group {
    CLUSTER,
    MYSQL,
    ONLINE
  }

  @Parameters(
      index = "0",
      paramLabel = "ACTION",
      description =
          "up starts the servers, down stops them, status lists them, and env prints the"
              + " shell variables that point commands at them.")
  Action action = Action.STATUS;

  @Parameters(
      index = "1..*",
      paramLabel = "GROUP",
      description =
          "cluster (HDFS, YARN and Hive), mysql (MySQL or MariaDB) or online (MongoDB,"
              + " Redis, OpenSearch, Kafka and Flume). Default: cluster for up, and every group"
              + " otherwise")
  List<Group> groups = new ArrayList<>();

  @Option(
      names = "--kerberos",
      description =
          "With `up cluster`: also start a KDC, secure the cluster with it, and get a ticket"
              + " for a day. Run it again for a new ticket.")
  boolean kerberos;

  @Override
  protected void run(Session session) throws IOException, InterruptedException {
    if (kerberos
        && (action != Action.UP || !(groups.isEmpty() || groups.contains(Group.CLUSTER)))) {
      throw new RefusedException("Cannot use --kerberos here. It goes with `sandbox up cluster`.");
    }
    Path home = Launch.checkout("sandbox", "the sandbox");
    Path target = home.resolve("sandbox/control/target");
    List<String> command =
        new ArrayList<>(
            List.of(
                Launch.java(),
                "-XX:-UsePerfData",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                target + "/*:" + target + "/lib/*",
                "dev.reelhouse.sandbox.Sandbox",
                home.toString(),
                session.dataFolder().resolve("sandbox").toString(),
                action.name().toLowerCase(Locale.ROOT)));
    List<Group> usual = action == Action.UP ? List.of(Group.CLUSTER) : List.of(Group.values());
    (groups.isEmpty() ? usual : groups)
        .forEach(group -> command.add(group.name().toLowerCase(Locale.ROOT)));
    if (kerberos) {
      command.add("--kerberos");
    }
    ReportedFailure.unlessZero(new ProcessBuilder(command).inheritIO().start().waitFor());
  }
}
