package dev.reelhouse.warehouse.lease;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.ReplicatedFiles;
import dev.reelhouse.warehouse.WarehouseFiles;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.client.HdfsDataOutputStream;
import org.apache.hadoop.ipc.RemoteException;

/**
 * A lock based on the lease that HDFS grants to the one client that has a file open for writing.
 */
record HdfsLock(FSDataOutputStream file) implements WriterLock {
  /** How long to wait for the lock. A dead or paused holder keeps its lease for a minute. */
  static final Duration MAX_WAIT = Duration.ofSeconds(75);

  /** The schemes of HDFS, and of the mount table that may lead to it. */
  private static final Set<String> SCHEMES = Set.of("hdfs", "viewfs");

  /**
   * Creates the lock's folder, or refuses a file system that is not HDFS. Others, WebHDFS among
   * them, let two clients have one file open, or do not notify the first that it has lost the file.
   */
  static void createFolderOnHdfs(WarehouseFiles warehouse) throws IOException {
    requireHdfs(warehouse, warehouse.fs().getUri());
    // A mount table can resolve only a path that exists.
    Path existing = warehouse.stateFolder();
    while (!existing.isRoot() && !warehouse.fs().exists(existing)) {
      existing = existing.getParent();
    }
    requireHdfs(warehouse, warehouse.fs().resolvePath(existing).toUri());
    if (!existing.equals(warehouse.stateFolder())) {
      warehouse.fs().mkdirs(warehouse.stateFolder());
      requireHdfs(warehouse, warehouse.fs().resolvePath(warehouse.stateFolder()).toUri());
    }
  }

  static Optional<WriterLock> tryAcquire(FileSystem fs, Path file) throws IOException {
    try {
      if (!fs.exists(file)) {
        return Optional.of(new HdfsLock(ReplicatedFiles.create(fs, file, false)));
      }
      // An erasure-coded file does not support append. Use another name: deleting it would race.
      return fs.getFileStatus(file).isErasureCoded()
          ? tryAcquire(fs, file.suffix(".replicated"))
          : Optional.of(new HdfsLock(fs.append(file)));
    } catch (FileAlreadyExistsException lostTheRace) {
      return Optional.empty();
    } catch (RemoteException e) {
      if (e.getClassName().matches(".*(AlreadyBeingCreated|RecoveryInProgress)Exception")) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** Tests the lease by syncing the length, which the NameNode accepts only from the holder. */
  @Override
  public boolean isHeld() throws IOException {
    try {
      if (file instanceof HdfsDataOutputStream hdfs) {
        hdfs.hsync(EnumSet.of(HdfsDataOutputStream.SyncFlag.UPDATE_LENGTH));
      } else {
        file.hsync();
      }
      return true;
    } catch (RemoteException | FileNotFoundException refused) {
      return false;
    }
  }

  /** Releases the lease. Errors are ignored: the lease is then already lost, or will expire. */
  @Override
  public void close() {
    IOUtils.closeQuietly(file);
  }

  private static void requireHdfs(WarehouseFiles warehouse, URI store) {
    if (!SCHEMES.contains(store.getScheme())) {
      String kind = store.getScheme();
      throw new RefusedException(
          "Cannot write to "
              + warehouse.root()
              + ": "
              + kind
              + ":// storage"
              + (kind.equals(warehouse.root().toUri().getScheme()) ? "" : " behind a mount table")
              + " has no lock that keeps a second writer out. Keep the warehouse on HDFS or on a"
              + " local disk: give --conf spark.sql.warehouse.dir an hdfs:// or file:// folder.");
    }
  }
}
