package dev.reelhouse.cli.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;

/** One real cluster for all the tests in a JVM. It starts on first use, and stops with the JVM. */
public final class SharedSandbox {
  private static Shell plain;

  private SharedSandbox() {}

  /** A shell that has run {@code eval "$(reelhouse sandbox env)"}. */
  public static synchronized Shell shell() {
    if (plain == null) {
      plain = new Shell(newFolder(), "");
      Runtime.getRuntime().addShutdownHook(new Thread(SharedSandbox::remove));
      plain.run("reelhouse", "sandbox", "up").ok();
    }
    return new Shell(plain.folder(), plain.run("reelhouse", "sandbox", "env").ok());
  }

  static Path state() {
    return plain.folder().resolve("reelhouse-data/sandbox");
  }

  public static Configuration hadoop() {
    Configuration hadoop = new Configuration();
    hadoop.addResource(new org.apache.hadoop.fs.Path(state() + "/conf/core-site.xml"));
    return hadoop;
  }

  /** The daemons and their descendants, YARN's containers among them. */
  public static List<ProcessHandle> processes() {
    return Arrays.stream(state().resolve("pids").toFile().listFiles())
        .flatMap(file -> ProcessHandle.of(Long.parseLong(read(file.toPath()))).stream())
        .flatMap(daemon -> Stream.concat(Stream.of(daemon), daemon.descendants()))
        .toList();
  }

  /** Empty once the process has ended. */
  public static String commandLine(ProcessHandle process) {
    return read(Path.of("/proc/" + process.pid() + "/cmdline"));
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException gone) {
      return "";
    }
  }

  /** Not under the checkout, whose path may hold a space that YARN cannot take. */
  private static Path newFolder() {
    try {
      return Files.createTempDirectory("reelhouse-sandbox");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void remove() {
    plain.run("reelhouse", "sandbox", "down").ok();
    FileUtils.deleteQuietly(plain.folder().toFile());
  }
}
