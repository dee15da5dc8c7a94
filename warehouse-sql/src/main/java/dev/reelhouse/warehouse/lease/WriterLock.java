package dev.reelhouse.warehouse.lease;

import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.WarehouseFiles;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.Path;

/**
 * One writer for each database, by a lock that ends with its holder: the operating system's on a
 * local disk, and on HDFS the lease of an open file, which lapses a minute after its holder dies.
 * Any other file system is refused.
 */
public sealed interface WriterLock extends Closeable permits FileLock, HdfsLock {
  /** False once another process may have the lock, as after a long pause of this one. */
  boolean isHeld() throws IOException;

  /** The lock of a role. On HDFS, waits long enough for the lease of a dead holder to lapse. */
  static Optional<WriterLock> await(WarehouseFiles warehouse, String role, Progress progress)
      throws IOException {
    long deadline = System.nanoTime() + HdfsLock.PATIENCE.toNanos();
    Optional<WriterLock> lock = tryAcquire(warehouse, role, false);
    if (lock.isEmpty() && !isLocal(warehouse)) {
      progress.step("Waiting for another " + role + " of " + warehouse.database());
      while (lock.isEmpty() && System.nanoTime() - deadline < 0) {
        LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
        lock = tryAcquire(warehouse, role, false);
      }
    }
    return lock;
  }

  /** On a local disk, one who holds it briefly is waited for by those who do not. */
  static Optional<WriterLock> tryAcquire(WarehouseFiles warehouse, String role, boolean briefly)
      throws IOException {
    Path file = new Path(warehouse.stateFolder(), role + ".lock");
    if (isLocal(warehouse)) {
      warehouse.fs().mkdirs(warehouse.stateFolder());
      return FileLock.tryAcquire(java.nio.file.Path.of(file.toUri().getPath()), briefly);
    }
    HdfsLock.createFolderOnHdfs(warehouse);
    return HdfsLock.tryAcquire(warehouse.fs(), file);
  }

  private static boolean isLocal(WarehouseFiles warehouse) {
    return warehouse.fs().getUri().getScheme().equals("file");
  }
}
