package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.ReplicatedFiles;
import dev.reelhouse.warehouse.WarehouseFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.ipc.RemoteException;

/**
 * One writer for each database, by a lock that ends with its holder: the operating system's on a
 * local disk, and on HDFS the lease of an open file, which lapses a minute after its holder dies.
 */
final class WriterLock implements Closeable {
  private static final String WRITER = "writer";
  private static final Duration HDFS_PATIENCE = Duration.ofSeconds(75);

  /** Closing a second channel to a locked file would release this process's lock on it. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final Closeable hold;

  private WriterLock(Path file, Closeable hold) {
    this.file = file;
    this.hold = hold;
  }

  static WriterLock acquire(WarehouseFiles warehouse, Progress progress) throws IOException {
    return await(warehouse, WRITER, progress)
        .orElseThrow(
            () ->
                new ReelhouseException(
                    "Cannot write to "
                        + warehouse.database()
                        + ": another command holds its lock."
                        + " Try again when that one ends."));
  }

  /** The lock of a role. On HDFS, waits long enough for the lease of a dead holder to lapse. */
  static Optional<WriterLock> await(WarehouseFiles warehouse, String role, Progress progress)
      throws IOException {
    long deadline = System.nanoTime() + HDFS_PATIENCE.toNanos();
    Optional<WriterLock> lock = tryAcquire(warehouse, role, false);
    if (lock.isEmpty() && !isLocal(warehouse.fs())) {
      progress.step("Waiting for another " + role + " of " + warehouse.database());
      while (lock.isEmpty() && System.nanoTime() - deadline < 0) {
        LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
        lock = tryAcquire(warehouse, role, false);
      }
    }
    return lock;
  }

  /** On a local disk, waits for a brief holder. */
  static Optional<WriterLock> tryAcquire(WarehouseFiles warehouse) throws IOException {
    return tryAcquire(warehouse, WRITER, false);
  }

  static Optional<WriterLock> tryAcquireBriefly(WarehouseFiles warehouse) throws IOException {
    return tryAcquire(warehouse, WRITER, true);
  }

  private static Optional<WriterLock> tryAcquire(
      WarehouseFiles warehouse, String role, boolean briefly) throws IOException {
    FileSystem fs = warehouse.fs();
    fs.mkdirs(warehouse.stateFolder());
    Path file = new Path(warehouse.stateFolder(), role + ".lock");
    if (!HELD_HERE.add(file)) {
      return Optional.empty();
    }
    Optional<Closeable> hold = Optional.empty();
    try {
      hold = isLocal(fs) ? lockLocal(file, briefly) : lease(fs, file);
      return hold.map(held -> new WriterLock(file, held));
    } finally {
      if (hold.isEmpty()) {
        HELD_HERE.remove(file);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try {
      hold.close();
    } finally {
      HELD_HERE.remove(file);
    }
  }

  private static boolean isLocal(FileSystem fs) {
    return fs.getUri().getScheme().equals("file");
  }

  /**
   * Byte 0 is the lock. A command first takes byte 1, which a brief holder leaves alone, so it
   * knows that whoever has byte 0 is worth waiting for.
   */
  private static Optional<Closeable> lockLocal(Path file, boolean briefly) throws IOException {
    FileChannel channel =
        FileChannel.open(
            java.nio.file.Path.of(file.toUri().getPath()),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE);
    try {
      if (channel.tryLock(briefly ? 0 : 1, 1, false) != null) {
        if (!briefly) {
          channel.lock(0, 1, false);
        }
        return Optional.of(channel);
      }
    } catch (OverlappingFileLockException e) {
      // This process holds it under another spelling of the path.
    }
    channel.close();
    return Optional.empty();
  }

  private static Optional<Closeable> lease(FileSystem fs, Path file) throws IOException {
    try {
      if (!fs.exists(file)) {
        return Optional.of(ReplicatedFiles.create(fs, file, false));
      }
      // An erasure-coded one takes no append. It is passed over, as removing it would be a race.
      return fs.getFileStatus(file).isErasureCoded()
          ? lease(fs, file.suffix(".replicated"))
          : Optional.of(fs.append(file));
    } catch (FileAlreadyExistsException lostTheRace) {
      return Optional.empty();
    } catch (RemoteException e) {
      if (e.getClassName().matches(".*(AlreadyBeingCreated|RecoveryInProgress)Exception")) {
        return Optional.empty();
      }
      throw e;
    }
  }
}
