package dev.reelhouse.online.server.log;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Renames the rating log when its day has ended in UTC, and removes it a week after its last line.
 * A file that something else has renamed is still sent, but never removed.
 */
final class LogRotation {
  private static final Logger LOG = LoggerFactory.getLogger(LogRotation.class);

  /** How long a rotated log is kept, which matches Kafka's default retention. */
  private static final Duration KEPT = Duration.ofDays(7);

  /**
   * The suffix of a rotated log: the time of rotation, in microseconds so that servers which share
   * the log never use a name twice.
   */
  private static final DateTimeFormatter SUFFIX =
      DateTimeFormatter.ofPattern("'.'uuuuMMdd'T'HHmmss.SSSSSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private final Path file;
  private final Pattern rotatedNames;
  private final UnsentLogs unsent;
  private boolean failing;

  LogRotation(Path file, UnsentLogs unsent) {
    this.file = file;
    this.unsent = unsent;
    rotatedNames =
        Pattern.compile(Pattern.quote(file.getFileName().toString()) + "[.]\\d{8}T[.\\d]{13}Z");
  }

  /** Whether a log has lines of an earlier day. */
  static boolean isDue(BasicFileAttributes log) {
    return log.isRegularFile()
        && log.size() > 0
        && log.lastModifiedTime().toInstant().isBefore(Instant.now().truncatedTo(ChronoUnit.DAYS));
  }

  /**
   * Rotates the log if it is due, and removes expired logs. A failure is logged, and the next call
   * retries.
   */
  synchronized void update() {
    try {
      if (Files.exists(file) && isDue(Files.readAttributes(file, BasicFileAttributes.class))) {
        Files.move(file, Path.of(file + SUFFIX.format(Instant.now())));
      }
      Instant limit = Instant.now().minus(KEPT);
      for (Path log : LogLinks.list(file.resolveSibling("."))) {
        if (rotatedNames.matcher(log.getFileName().toString()).matches()
            && Files.getLastModifiedTime(log).toInstant().isBefore(limit)) {
          unsent.delete(log);
        }
      }
      failing = false;
    } catch (NoSuchFileException byAnotherServer) {
      LOG.debug("A log was renamed or removed meanwhile", byAnotherServer);
    } catch (IOException e) {
      if (!failing) {
        LOG.warn("Cannot rotate the rating log, and will try again: {}", e.toString());
      }
      failing = true;
    }
  }
}
