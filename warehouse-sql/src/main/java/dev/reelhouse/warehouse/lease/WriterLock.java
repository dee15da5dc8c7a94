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
 * A lock that admits one writer for each database, and is released when its holder dies. On a local
 * disk it is the operating system's file lock. On HDFS, also behind ViewFs, it is the lease of an
 * open file, which expires a minute after its holder dies or freezes. Other file systems, such as
 * S3, ABFS and WebHDFS, are refused before anything is written.
 */
public sealed interface WriterLock extends Closeable permits FileLock, HdfsLock {
  /** Returns false once another process may have the lock, as after a long pause of this one. */
  boolean isHeld() throws IOException;

  /**
   * Acquires the lock of a role, such as "writer"; empty if another process holds it. On HDFS,
   * waits up to 75 seconds, so that the lease of a dead holder can expire.
   */
  static Optional<WriterLock> await(WarehouseFiles warehouse, String role, Progress progress)
      throws IOException {
    long deadline = System.nanoTime() + HdfsLock.MAX_WAIT.toNanos();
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

  /**
   * Tries once to acquire the lock. On a local disk, a caller that does not pass {@code briefly}
   * waits for a holder that did.
   */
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
