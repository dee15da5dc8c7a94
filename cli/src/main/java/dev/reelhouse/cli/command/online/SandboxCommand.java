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
    description =
        "Runs servers on this machine, on loopback: HDFS, YARN and Hive; MySQL; those of the site.",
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
      description = "up, down, status, or env, which prints the exports that point a shell at it.")
  Action action = Action.STATUS;

  @Parameters(
      index = "1..*",
      paramLabel = "GROUP",
      description = "cluster, mysql or online. Default: cluster for up, and every group otherwise")
  List<Group> groups = new ArrayList<>();

  @Option(
      names = "--kerberos",
      description = "With up: start a KDC too, and secure the cluster with it.")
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
