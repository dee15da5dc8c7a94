package dev.reelhouse.online.server.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Remembers that a log was removed before Flume had sent it, so that its events are logged again
 * from MongoDB. For each database in such a log, it leaves an empty file in {@code LOG.unsent}.
 */
final class UnsentLogs {
  private static final Logger LOG = LoggerFactory.getLogger(UnsentLogs.class);
  private static final Pattern DATABASE = Pattern.compile("\\S+ (\\w{1,128}) [A-Z]+ .*");
  private static final int READS = 3;
  private static final Duration BETWEEN_READS = Duration.ofMillis(50);

  private final Path marks;

  /** Flume's file of how far it has sent each link, rewritten every few seconds while it runs. */
  private final Path positions;

  UnsentLogs(Path file) {
    marks = Path.of(file + ".unsent");
    positions = LogLinks.folderOf(file).resolve("positions.json");
  }

  /**
   * Removes a log or its link, first marking its databases for a resend if Flume has not sent all
   * of it.
   */
  void delete(Path log) throws IOException {
    if (!isSent(log)) {
      for (String database : databasesIn(log)) {
        Files.write(Files.createDirectories(marks).resolve(database), new byte[0]);
        LOG.info("{} expires unsent. Once Flume runs, {} is logged again.", log, database);
      }
    }
    Files.delete(log);
  }

  /** Whether the database has lost lines, and Flume has run since. */
  boolean isResendDue(String database) throws IOException {
    try {
      return Files.getLastModifiedTime(positions)
              .compareTo(Files.getLastModifiedTime(marks.resolve(database)))
          > 0;
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  /** Clears a database's mark. Call it once all its events are synced to the log again. */
  void resent(String database) throws IOException {
    Files.deleteIfExists(marks.resolve(database));
  }

  /** Returns whether Flume has sent the whole log; false if that is unknown. */
  private boolean isSent(Path log) throws IOException {
    for (JsonNode entry : readPositions()) {
      Path link = positions.resolveSibling(entry.path("file").asString().replaceFirst(".*/", ""));
      if (Files.exists(link) && Files.isSameFile(link, log)) {
        return entry.path("pos").asLong(0) >= Files.size(log);
      }
    }
    return false;
  }

  /**
   * Reads Flume's positions. It retries because Flume rewrites the file in place, so a read may
   * find it empty or truncated.
   */
  private Iterable<JsonNode> readPositions() {
    for (int read = 0; read < READS && Files.exists(positions); read++) {
      try {
        JsonNode entries = JsonMapper.shared().readTree(positions);
        if (entries.isArray()) {
          return entries;
        }
      } catch (JacksonException e) {
        LOG.debug("Cannot read Flume's positions", e);
      }
      LockSupport.parkNanos(BETWEEN_READS.toNanos());
    }
    return Set.of();
  }

  private static Set<String> databasesIn(Path log) throws IOException {
    try (Stream<String> lines = Files.lines(log, ISO_8859_1)) {
      return lines
          .map(DATABASE::matcher)
          .filter(Matcher::matches)
          .map(line -> line.group(1))
          .collect(Collectors.toSet());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
