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

/** The folder of {@code --data-dir}, the only local place that a command writes to by default. */
public final class DataFolder implements AutoCloseable {
  private final Path root;
  private final List<Path> createdParents = new ArrayList<>();
  private @Nullable FileChannel metastoreLock;

  DataFolder(Path root) {
    this.root = root.toAbsolutePath().normalize();
  }

  public Path resolve(String name) {
    return root.resolve(name);
  }

  /** Returns this process's temporary folder, which {@link #create} makes and closing removes. */
  public Path temporary() {
    return root.resolve("tmp").resolve(Long.toString(ProcessHandle.current().pid()));
  }

  /** Creates the temporary folder, and removes those of processes that have died. */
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

  /** Like {@link #create}, but closing also removes any parent folders that this created. */
  public void borrow() {
    for (Path folder = temporary().getParent();
        folder != null && Files.notExists(folder);
        folder = folder.getParent()) {
      createdParents.add(folder);
    }
    create();
  }

  /**
   * Locks the embedded metastore. Derby allows one process at a time, and this reports a conflict
   * in one line before Derby does.
   */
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

  /** Removes the temporary folder. The metastore lock is held until exit, as Derby's own is. */
  @Override
  public void close() {
    if (Files.exists(temporary())) {
      FileUtils.deleteQuietly(temporary().toFile());
    }
    // This removes only a folder that is empty.
    createdParents.forEach(folder -> folder.toFile().delete());
  }
}
