package dev.reelhouse.warehouse.lease;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.ManifestLog;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RunIds;
import dev.reelhouse.warehouse.WarehouseFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A writer's exclusive hold on the warehouse, with fencing.
 *
 * <p>Each lease has a folder under {@code _reelhouse/turn}, which the next writer deletes before it
 * reads anything. Each commit is a rename out of that folder, and each removal a rename into it. So
 * the file system itself refuses both to a writer that has lost its lease, wherever it was paused.
 */
public final class WriteLease implements Closeable {
  private static final String ROLE = "writer";

  private final WarehouseFiles warehouse;
  private final FileSystem fs;
  private final WriterLock lock;
  private final Path folder;
  private int removals;

  /**
   * Fences off earlier writers. The order matters: this lease's folder is created before the lock
   * is confirmed, so any later writer will see it. The folders to delete are listed before this one
   * is created, so none of them belongs to a later writer.
   */
  private WriteLease(WarehouseFiles warehouse, WriterLock lock, Instant now) throws IOException {
    this.warehouse = warehouse;
    this.fs = warehouse.fs();
    this.lock = lock;
    Path leases = new Path(warehouse.stateFolder(), "turn");
    List<Path> earlier = warehouse.list(leases).stream().map(FileStatus::getPath).toList();
    Stream<String> taken =
        Stream.concat(
            earlier.stream().map(Path::getName).filter(RunIds::isRunId),
            warehouse.published().current().values().stream()
                .map(table -> table.version().runId()));
    this.folder = new Path(leases, RunIds.after(taken, now));
    if (!fs.mkdirs(folder)) {
      throw new IOException("Cannot create " + folder);
    }
    if (!lock.isHeld()) {
      throw new LostLeaseException(warehouse.database());
    }
    for (Path other : earlier) {
      if (!fs.delete(other, true) && fs.exists(other)) {
        throw new IOException("Permission denied to remove " + other);
      }
    }
  }

  /** Acquires the lease for a command, or throws if another writer holds it. */
  public static WriteLease take(WarehouseFiles warehouse, Clock clock, Progress progress)
      throws IOException {
    return begin(warehouse, WriterLock.await(warehouse, ROLE, progress), clock)
        .orElseThrow(
            () ->
                new ReelhouseException(
                    "Cannot write to "
                        + warehouse.database()
                        + ": another command holds its lock. Try again when that one ends."));
  }

  /**
   * Returns empty if another writer holds the lease. A {@code brief} lease, such as a batch's,
   * makes other commands wait instead of fail.
   */
  public static Optional<WriteLease> tryTake(WarehouseFiles warehouse, Clock clock, boolean brief)
      throws IOException {
    return begin(warehouse, WriterLock.tryAcquire(warehouse, ROLE, brief), clock);
  }

  /** Returns this lease's run id, which no other lease has had, whether or not it published. */
  public String runId() {
    return folder.getName();
  }

  public WarehouseFiles warehouse() {
    return warehouse;
  }

  public void requireHeld() {
    try {
      if (!fs.exists(folder)) {
        throw new LostLeaseException(warehouse.database());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Commits a manifest under the next sequence number, and returns it as stored. */
  public Manifest commit(Manifest manifest) throws IOException {
    Manifest next = manifest.next();
    store(next, warehouse.manifests().file(next.sequence()));
    return next;
  }

  /** Creates a JSON file atomically, provided that the lease is still held. */
  public void store(Object value, Path target) throws IOException {
    Path inside = new Path(folder, target.getName());
    try {
      Path draft = draft(value, target);
      if (!move(draft, inside) || fs.exists(target) || !move(inside, target)) {
        throw new IOException("Cannot rename " + draft + " to " + target);
      }
    } catch (IOException e) {
      requireHeld();
      throw e;
    }
  }

  /** Like {@link #store}, but in place of the file that is there. */
  public void storeAgain(Object value, Path target) throws IOException {
    replace(draft(value, target), target);
  }

  /** Renames a file over another atomically, provided that the lease is still held. */
  public void replace(Path file, Path target) throws IOException {
    Path inside = new Path(folder, target.getName());
    try {
      if (!move(file, inside)) {
        throw new IOException("Cannot rename " + file + " to " + target);
      }
      warehouse.replace(inside, target);
    } catch (IOException e) {
      requireHeld();
      throw e;
    }
  }

  /** Writes to scratch: creating a file in a lost lease's folder would recreate the folder. */
  private Path draft(Object value, Path target) throws IOException {
    Path draft = new Path(new Path(warehouse.scratchFolder(), runId()), target.getName());
    try (FSDataOutputStream out = fs.create(draft, true)) {
      out.write(ManifestLog.json().writeValueAsBytes(value));
      out.hsync();
    }
    return draft;
  }

  /** Removes a file or folder. It needs no free space. */
  public void remove(Path path) throws IOException {
    Path aside = new Path(folder, "removed-" + removals++);
    if (move(path, aside)) {
      fs.delete(aside, true);
    } else {
      // It is gone already, or on another volume.
      requireHeld();
      fs.delete(path, true);
    }
  }

  /** Releases the lock. The folder stays, so that the next lease gets a later id. */
  @Override
  public void close() throws IOException {
    lock.close();
  }

  private static Optional<WriteLease> begin(
      WarehouseFiles warehouse, Optional<WriterLock> lock, Clock clock) throws IOException {
    if (lock.isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(new WriteLease(warehouse, lock.get(), clock.instant()));
    } catch (IOException | RuntimeException e) {
      lock.get().close();
      throw e;
    }
  }

  /**
   * Renames atomically. Uses NIO on a local disk, because Hadoop's local rename falls back on a
   * copy, which would create the target's folder.
   */
  private boolean move(Path from, Path to) throws IOException {
    if (!(fs instanceof LocalFileSystem local)) {
      return fs.rename(from, to);
    }
    try {
      Files.move(
          local.pathToFile(from).toPath(),
          local.pathToFile(to).toPath(),
          StandardCopyOption.ATOMIC_MOVE);
    } catch (NoSuchFileException | AtomicMoveNotSupportedException e) {
      return false;
    }
    FileUtils.deleteQuietly(local.pathToFile(local.getChecksumFile(from)));
    return true;
  }
}
