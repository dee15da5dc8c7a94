package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.lease.WriterLock;
import java.io.Closeable;
import java.io.IOException;

/** A lock that allows only one {@code stream} for each database, across all machines. */
public final class StreamLock {
  private StreamLock() {}

  /** Acquires the lock, which is held until it is closed or its process ends. */
  public static Closeable acquire(Warehouse warehouse, Progress progress) throws IOException {
    return WriterLock.await(WarehouseFiles.of(warehouse), "stream", progress)
        .orElseThrow(
            () ->
                new ReelhouseException(
                    "Cannot stream to "
                        + warehouse.database()
                        + ": another `stream` is running. Stop that one first."));
  }
}
