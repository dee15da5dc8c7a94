package dev.reelhouse.online.server.log;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps one hard link to the rating log, and to each renamed one, in the folder {@code LOG.links}.
 * Flume identifies a file by its inode and its name, so it tails these, whose names never change
 * and are never used again.
 *
 * <p>Nothing is done unless that folder exists, since logrotate by default skips a linked file.
 */
final class LogLinks {
  private static final Logger LOG = LoggerFactory.getLogger(LogLinks.class);
  private static final String SUFFIX = ".log";

  /** How long after its last line a removed log's link is kept for Flume. */
  private static final Duration KEPT = Duration.ofHours(1);

  private final Path file;
  private final Path folder;
  private final Pattern logNames;
  private final UnsentLogs unsent;
  private boolean failing;

  LogLinks(Path file, UnsentLogs unsent) {
    this.file = file;
    this.unsent = unsent;
    folder = folderOf(file);
    logNames =
        Pattern.compile(Pattern.quote(file.getFileName().toString()) + ".*(?<![.](gz|bz2|xz|zst))");
  }

  static Path folderOf(Path file) {
    return Path.of(file + ".links");
  }

  /**
   * Links new logs and removes the links of removed ones. A failure is logged, and the next call
   * retries.
   */
  synchronized void update() {
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (FileChannel lock =
        FileChannel.open(
            folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      // The lock keeps servers that share the log from linking it twice, which would make Flume
      // resend it endlessly.
      if (lock.tryLock() != null) {
        removeLinksOfRemovedLogs();
        linkNewLogs();
        failing = false;
      }
    } catch (NoSuchFileException renamedMeanwhile) {
      LOG.debug("A log was renamed while it was being linked", renamedMeanwhile);
    } catch (IOException | UnsupportedOperationException e) {
      if (!failing) {
        LOG.warn(
            "Cannot link the rating log into {}: {}. Flume waits until this user may make hard links there.",
            folder,
            e.toString());
      }
      failing = true;
    }
  }

  private void removeLinksOfRemovedLogs() throws IOException {
    Instant limit = Instant.now().minus(KEPT);
    for (Path link : links()) {
      if (Files.getAttribute(link, "unix:nlink").equals(1)
          && Files.getLastModifiedTime(link).toInstant().isBefore(limit)) {
        unsent.delete(link);
      }
    }
  }

  private void linkNewLogs() throws IOException {
    Set<Object> linked = new HashSet<>();
    for (Path link : links()) {
      linked.add(inode(link));
    }
    Path temporary = folder.resolve("new");
    Files.deleteIfExists(temporary);
    // The current log comes first, so that an old one that cannot be linked does not block it.
    List<Path> logs =
        list(file.resolveSibling(".")).stream()
            .filter(log -> logNames.matcher(log.getFileName().toString()).matches())
            .sorted(Comparator.comparing(log -> !log.endsWith(file.getFileName())))
            .toList();
    for (Path log : logs) {
      if (Files.isRegularFile(log) && !linked.contains(inode(log))) {
        // The log may have been renamed since the check, so the new link's inode is checked too.
        Files.createLink(temporary, log.toRealPath());
        if (linked.add(inode(temporary))) {
          Files.move(
              temporary,
              folder.resolve(UUID.randomUUID() + SUFFIX),
              StandardCopyOption.ATOMIC_MOVE);
        }
        Files.deleteIfExists(temporary);
      }
    }
  }

  private List<Path> links() throws IOException {
    return list(folder).stream().filter(link -> link.toString().endsWith(SUFFIX)).toList();
  }

  static List<Path> list(Path parent) throws IOException {
    try (Stream<Path> entries = Files.list(parent)) {
      return entries.toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static Object inode(Path path) throws IOException {
    return Files.getAttribute(path, "unix:ino");
  }
}
