package dev.reelhouse.online.server.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.warehouse.RefusedException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The file that Flume tails, with lines of {@code time database KIND event}. After it has been
 * renamed or removed, by {@link LogRotation} or anyone, the next line begins a new one. {@link
 * LogLinks} keeps Flume from reading a renamed one again.
 */
public final class RatingLog implements AutoCloseable {
  private static final ScheduledExecutorService TIMER =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread thread = new Thread(work, "log-upkeep");
            thread.setDaemon(true);
            return thread;
          });

  private final Path file;
  private final String database;
  private final LogLinks links;
  private final UnsentLogs unsent;
  private final LogRotation rotation;
  private final ScheduledFuture<?> upkeep;
  private @Nullable FileOutputStream out;
  private @Nullable Object openedKey;

  public RatingLog(Path file, String database) throws IOException {
    this.file = file;
    this.database = database;
    Files.createDirectories(file.getParent());
    if (Files.isSymbolicLink(file)) {
      throw new RefusedException(
          "Cannot rotate the rating log "
              + file
              + ": it is a symbolic link. Give the file itself in REELHOUSE_RATING_LOG.");
    }
    unsent = new UnsentLogs(file);
    links = new LogLinks(file, unsent);
    rotation = new LogRotation(file, unsent);
    upkeep = TIMER.scheduleWithFixedDelay(this::keepUp, 0, 1, TimeUnit.SECONDS);
  }

  void keepUp() {
    rotation.update();
    links.update();
  }

  /** Returns whether lines of this database expired unsent, and Flume has run since. */
  boolean isResendDue() throws IOException {
    return unsent.isResendDue(database);
  }

  /**
   * Syncs the log and records that the resend is done. Call it after appending every event again.
   */
  void resent() throws IOException {
    sync();
    unsent.resent(database);
  }

  synchronized void append(String kind, String event) throws IOException {
    try {
      current()
          .write(
              (Instant.now() + " " + database + " " + kind + " " + event + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      closeFile();
      throw e;
    }
  }

  synchronized void sync() throws IOException {
    if (out != null) {
      out.getFD().sync();
    }
  }

  @Override
  public synchronized void close() throws IOException {
    upkeep.cancel(false);
    closeFile();
  }

  private void closeFile() throws IOException {
    try (FileOutputStream closing = out) {
      out = null;
      if (closing != null) {
        closing.getFD().sync();
      }
    }
  }

  private FileOutputStream current() throws IOException {
    if (attributes().filter(LogRotation::isDue).isPresent()) {
      rotation.update();
    }
    if (out != null && Objects.equals(openedKey, key())) {
      return out;
    }
    closeFile();
    FileOutputStream opened = new FileOutputStream(file.toFile(), true);
    out = opened;
    openedKey = key();
    links.update();
    if (Files.size(file) > 0) {
      // Ends a line that a full disk or a power cut may have torn.
      opened.write('\n');
    }
    return opened;
  }

  private @Nullable Object key() throws IOException {
    return attributes().map(BasicFileAttributes::fileKey).orElse(null);
  }

  private Optional<BasicFileAttributes> attributes() throws IOException {
    try {
      return Optional.of(Files.readAttributes(file, BasicFileAttributes.class));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }
}
