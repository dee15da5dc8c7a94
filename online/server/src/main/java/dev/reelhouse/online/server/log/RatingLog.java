package dev.reelhouse.online.server.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The file that Flume tails, with lines of {@code time database KIND event}. After it has been
 * renamed or removed, the next line begins a new one. {@link LogLinks} keeps Flume from reading a
 * renamed one again.
 */
public final class RatingLog implements AutoCloseable {
  private static final ScheduledExecutorService TIMER =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread thread = new Thread(work, "log-links");
            thread.setDaemon(true);
            return thread;
          });

  private final Path file;
  private final String database;
  private final LogLinks links;
  private final ScheduledFuture<?> linking;
  private @Nullable FileOutputStream out;
  private @Nullable Object openedKey;

  public RatingLog(Path file, String database) throws IOException {
    this.file = file;
    this.database = database;
    Files.createDirectories(file.getParent());
    links = new LogLinks(file);
    linking = TIMER.scheduleWithFixedDelay(links::update, 0, 1, TimeUnit.SECONDS);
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
    linking.cancel(false);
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
    try {
      return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    } catch (NoSuchFileException e) {
      return null;
    }
  }
}
