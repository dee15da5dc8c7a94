package dev.reelhouse.cli;

import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "sandbox",
    description = "Runs real HDFS, YARN, Hive and MariaDB servers on this machine, on loopback.",
    footer = {
      "  reelhouse sandbox up",
      "  eval \"$(reelhouse sandbox env)\"",
      "  reelhouse run --master yarn",
      "  reelhouse sandbox down"
    })
final class SandboxCommand extends BaseCommand {
  enum Action {
    UP,
    DOWN,
    STATUS,
    ENV
  }

  enum Group {
    CLUSTER,
    MYSQL
  }

  @Parameters(
      index = "0",
      paramLabel = "ACTION",
      description = "up, down, status, or env, which prints the exports that point a shell at it.")
  Action action = Action.STATUS;

  @Parameters(
      index = "1..*",
      paramLabel = "GROUP",
      description = "cluster or mysql. Default: cluster for up, and every group otherwise")
  List<Group> groups = new ArrayList<>();

  @Override
  void run(Session session) throws IOException, InterruptedException {
    Path home =
        Launch.home()
            .filter(folder -> Files.isDirectory(folder.resolve("sandbox")))
            .orElseThrow(
                () ->
                    new RefusedException(
                        "Cannot run the sandbox: it is not part of the job jar or the archive."
                            + " Use bin/reelhouse in a checkout."));
    Path target = home.resolve("sandbox/control/target");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:-UsePerfData",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                target.resolve("sandbox-control.jar") + ":" + target + "/lib/*",
                "dev.reelhouse.sandbox.Sandbox",
                home.toString(),
                session.dataFolder().resolve("sandbox").toString(),
                action.name().toLowerCase(Locale.ROOT)));
    List<Group> usual = action == Action.UP ? List.of(Group.CLUSTER) : List.of(Group.values());
    (groups.isEmpty() ? usual : groups)
        .forEach(group -> command.add(group.name().toLowerCase(Locale.ROOT)));
    ReportedFailure.unlessZero(new ProcessBuilder(command).inheritIO().start().waitFor());
  }
}
