package dev.reelhouse.cli.process;

import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.terminal.ReportedFailure;
import dev.reelhouse.warehouse.RefusedException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A module under {@code online/}. Each runs in its own process and on its own classpath, so that
 * the main job depends on none of them. The process exits when its standard input closes.
 */
public record OnlineModule(Session session, String name) {
  private static final int SECONDS_TO_STOP = 15;

  /** Returns the folder of the module's built files, in a checkout or in the archive. */
  public Path target() {
    Path home =
        Launch.home()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "Cannot run the site: it is not part of the job jar. Use bin/reelhouse."));
    Path source = home.resolve("online").resolve(name);
    return Files.isDirectory(source)
        ? source.resolve("target")
        : home.resolve("lib/online").resolve(name);
  }

  private Path jar() {
    return target().resolve("reelhouse-online-" + name + ".jar");
  }

  /**
   * Returns a command that runs Java on the module's classpath.
   *
   * @param words any JVM options, then the main class and its arguments
   */
  public ProcessBuilder java(List<String> moreClasspath, List<String> words) {
    session.dataFolder().create();
    List<String> classpath = new ArrayList<>(List.of(jar().toString(), target() + "/lib/*"));
    classpath.addAll(0, moreClasspath);
    List<String> command =
        new ArrayList<>(List.of(Launch.java(), "-XX:-UsePerfData", "-Dfile.encoding=UTF-8"));
    command.add("-Djava.io.tmpdir=" + session.dataFolder().temporary());
    command.addAll(
        List.of("--enable-native-access=ALL-UNNAMED", "-Dsun.misc.unsafe.memory.access=allow"));
    command.addAll(Launch.kerberosOptions());
    command.addAll(words.stream().takeWhile(word -> word.startsWith("-")).toList());
    command.addAll(JavaOptions.all(session.dataFolder()));
    command.addAll(List.of("-cp", String.join(File.pathSeparator, classpath)));
    command.addAll(words.stream().dropWhile(word -> word.startsWith("-")).toList());
    return new ProcessBuilder(command).inheritIO().redirectInput(ProcessBuilder.Redirect.PIPE);
  }

  /** Returns a command that runs the named main class of {@code online/relay}. */
  public static ProcessBuilder relay(Session session, String program) {
    List<String> words =
        new ArrayList<>(List.of("-Xmx512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    words.add(
        "-Dorg.slf4j.simpleLogger.defaultLogLevel=" + (program.equals("Relay") ? "warn" : "off"));
    words.addAll(List.of("dev.reelhouse.online.relay." + program, session.warehouse().database()));
    return new OnlineModule(session, "relay").java(List.of(), words);
  }

  /** Runs the process until it exits, and throws {@link ReportedFailure} if it fails. */
  public static void run(ProcessBuilder builder) throws IOException, InterruptedException {
    Process process = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(process)));
    ReportedFailure.unlessZero(process.waitFor());
  }

  /**
   * Asks the process to stop, and waits a while for it. This uses the process handle, because
   * {@code Process.destroy} would close its standard input first.
   */
  public static void stop(Process process) {
    process.toHandle().destroy();
    try {
      process.waitFor(SECONDS_TO_STOP, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
