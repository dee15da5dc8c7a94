package dev.reelhouse.warehouse;

import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/** Files that can be appended to and read while open, which erasure-coded ones cannot. */
public final class ReplicatedFiles {
  private ReplicatedFiles() {}

  /** Creates one, whatever its folder's erasure-coding policy. */
  public static FSDataOutputStream create(FileSystem fs, Path file, boolean overwrite)
      throws IOException {
    return fs instanceof DistributedFileSystem hdfs
        ? hdfs.createFile(file).overwrite(overwrite).recursive().replicate().build()
        : fs.create(file, overwrite);
  }
}
