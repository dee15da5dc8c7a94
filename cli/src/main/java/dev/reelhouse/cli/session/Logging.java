package dev.reelhouse.cli.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.cli.terminal.Secrets;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.NullConfiguration;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Keeps the logs of Spark, Hive and Hadoop off the terminal. */
public final class Logging {
  private static final int LOGS_KEPT = 100;
  private static final String LOG_NAME = "\\d{8}T\\d{6}Z-\\w+-\\d+\\.log";

  private Logging() {}

  /** Turns logging off, which saves a short command the time that Log4j takes to start. */
  public static void off() {
    System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
    // Spark 3.5's SLF4J ignores that property and starts Log4j anyway.
    System.setProperty(
        "log4j2.loggerContextFactory",
        "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
    System.setProperty("log4j2.simplelogLevel", "OFF");
    System.setProperty("mariadb.logging.disable", "true");
    System.setProperty("slf4j.internal.verbosity", "ERROR");
  }

  /**
   * Redirects all logging to a new file, and returns its path. Returns null where YARN or the
   * submitting launcher keeps the log.
   */
  static @Nullable Path toFile(DataFolder data, String command) throws IOException {
    if (Launch.isYarnDriver() || Launch.isSubmitted()) {
      return null;
    }
    Path log = newFile(data, command);
    PrintStream file = new PrintStream(new FileOutputStream(log.toFile(), true), true, UTF_8);
    System.setOut(file);
    System.setErr(file);
    if (LogManager.getContext(false) instanceof LoggerContext log4j) {
      // Under spark-submit, the installation's own settings stay.
      URI settings =
          Launch.home()
              .map(home -> home.resolve("conf/log4j2.properties").toUri())
              .orElseGet(log4j::getConfigLocation);
      // Console appenders write to the terminal until all of them have been closed.
      log4j.reconfigure(new NullConfiguration());
      log4j.setConfigLocation(settings);
    }
    return log;
  }

  /** Returns the path for a new log, and deletes the oldest logs so that 100 remain with it. */
  public static Path newFile(DataFolder data, String command) throws IOException {
    Path folder = Files.createDirectories(data.resolve("logs"));
    prune(folder);
    String time =
        DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT)
            .format(Instant.now().atOffset(ZoneOffset.UTC));
    return folder.resolve(time + "-" + command + "-" + ProcessHandle.current().pid() + ".log");
  }

  static void record(Throwable error) {
    LoggerFactory.getLogger(Logging.class)
        .error("The command failed: {}", Secrets.hide(ExceptionUtils.getStackTrace(error)));
  }

  private static void prune(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path old :
          files
              .filter(file -> file.getFileName().toString().matches(LOG_NAME))
              .sorted(Comparator.reverseOrder())
              .skip(LOGS_KEPT - 1)
              .toList()) {
        Files.deleteIfExists(old);
      }
    }
  }
}
