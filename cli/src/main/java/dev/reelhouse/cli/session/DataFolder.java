package dev.reelhouse.cli.session;

import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** The folder of {@code --data-dir}, the only local place that a command writes to unasked. */
public final class DataFolder implements AutoCloseable {
  private final Path root;
  private final List<Path> borrowed = new ArrayList<>();
  private @Nullable FileChannel metastoreLock;

  DataFolder(Path root) {
    this.root = root.toAbsolutePath().normalize();
  }

  public Path resolve(String name) {
    return root.resolve(name);
  }

  /** This process's own folder, removed when it ends. Exists after {@link #create}. */
  public Path temporary() {
    return root.resolve("tmp").resolve(Long.toString(ProcessHandle.current().pid()));
  }

  /** Also clears the temporary folders of processes that have died. */
  public void create() {
    try {
      Files.createDirectories(temporary());
    } catch (IOException e) {
      throw new RefusedException(
          "Cannot write to "
              + root
              + ": it is no folder, or is read-only or full."
              + " Choose another --data-dir.",
          e);
    }
    File[] owners = resolve("tmp").toFile().listFiles((in, name) -> name.matches("\\d{1,9}"));
    for (File folder : owners == null ? new File[0] : owners) {
      if (ProcessHandle.of(Long.parseLong(folder.getName())).isEmpty()) {
        FileUtils.deleteQuietly(folder);
      }
    }
  }

  /** As {@link #create}, for a command that leaves nothing behind, not even these folders. */
  public void borrow() {
    for (Path folder = temporary().getParent();
        folder != null && Files.notExists(folder);
        folder = folder.getParent()) {
      borrowed.add(folder);
    }
    create();
  }

  /** Derby lets one process in at a time. This says so before Derby does, and in one line. */
  void lockMetastore() {
    try {
      metastoreLock =
          FileChannel.open(
              resolve("metastore.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (metastoreLock.tryLock() == null) {
        throw new ReelhouseException(
            "Cannot open the warehouse in "
                + root
                + ": another command holds its lock."
                + " Try again when that one ends.");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The metastore's lock stays until the process ends, as Derby's own does. */
  @Override
  public void close() {
    if (Files.exists(temporary())) {
      FileUtils.deleteQuietly(temporary().toFile());
    }
    // This removes only a folder that is empty.
    borrowed.forEach(folder -> folder.toFile().delete());
  }
}
