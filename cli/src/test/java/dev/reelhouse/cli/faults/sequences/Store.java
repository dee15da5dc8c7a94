package dev.reelhouse.cli.faults.sequences;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Where the warehouses of the sequences are.
 *
 * @param clients one for each of two writers, as two processes would have
 */
record Store(Path folder, List<FileSystem> clients, LockBreaker breaker) {
  /** Does to a frozen writer's lock what time does on HDFS, and an impatient user on a disk. */
  interface LockBreaker {
    void breakLock(Path lock) throws IOException;
  }
}
