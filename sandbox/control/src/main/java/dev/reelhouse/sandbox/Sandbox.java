package dev.reelhouse.sandbox;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;

/**
 * The entry point behind {@code reelhouse sandbox}, which has validated the call. Arguments: HOME
 * STATE ACTION WORD..., where a word is a group or {@code --kerberos}.
 */
final class Sandbox {
  private Sandbox() {}

  public static void main(String[] args) throws InterruptedException {
    Layout layout = new Layout(Path.of(args[0]), Path.of(args[1]));
    List<String> names = List.of(args).subList(3, args.length);
    try {
      for (Group group :
          List.of(
              new ClusterGroup(layout, names.contains("--kerberos")),
              new MysqlGroup(layout),
              new OnlineGroup(layout))) {
        if (names.contains(group.name())) {
          act(args[2], group, layout);
        }
      }
    } catch (SandboxException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    } catch (IOException e) {
      System.err.println("Cannot use the sandbox in " + layout.state() + ": " + e + ".");
      System.exit(1);
    }
  }

  private static void act(String action, Group group, Layout layout)
      throws IOException, InterruptedException {
    switch (action) {
      case "up", "down" -> {
        if (action.equals("up") || Files.exists(layout.state())) {
          change(action, group, layout);
        }
        status(group);
      }
      case "status" -> status(group);
      case "env" -> env(group);
      default -> throw new IllegalArgumentException(action);
    }
  }

  private static void change(String action, Group group, Layout layout)
      throws IOException, InterruptedException {
    Path lock = Files.createDirectories(layout.state()).resolve("lock");
    try (FileChannel channel =
        FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      if (channel.tryLock() == null) {
        throw new SandboxException(
            "Cannot change the sandbox: another `up` or `down` is at work. Try again after it.");
      }
      if (action.equals("down")) {
        Daemon.stopAll(group.daemons());
        return;
      }
      List<Daemon> stopped = group.daemons().stream().filter(d -> !d.isRunning()).toList();
      boolean up = false;
      try {
        group.start();
        up = true;
      } finally {
        if (!up) {
          Daemon.stopAll(stopped);
        }
      }
    }
  }

  private static void status(Group group) throws IOException {
    Map<String, String> programs = group.programs();
    for (Daemon daemon : group.daemons()) {
      String program = daemon.isRunning() ? programs.getOrDefault(daemon.name(), "") : "";
      String state = (daemon.describe() + "  " + program).strip();
      System.out.printf("%-8s %-16s %s%n", group.name(), daemon.name(), state);
    }
  }

  private static void env(Group group) throws IOException {
    if (group.daemons().stream().anyMatch(Daemon::isRunning)) {
      group.exports().forEach(line -> System.out.println("export " + line));
    } else {
      System.out.println("# " + group.name() + " is down: reelhouse sandbox up " + group.name());
    }
  }
}
