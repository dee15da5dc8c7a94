package dev.reelhouse.warehouse;

import static org.apache.hadoop.fs.CommonConfigurationKeysPublic.IO_FILE_BUFFER_SIZE_DEFAULT;
import static org.apache.hadoop.fs.CommonConfigurationKeysPublic.IO_FILE_BUFFER_SIZE_KEY;

import java.io.IOException;
import java.util.EnumSet;
import org.apache.hadoop.fs.CreateFlag;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.fs.viewfs.ViewFileSystem;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/**
 * Creates replicated files, which unlike erasure-coded ones support append and reads while open.
 */
public final class ReplicatedFiles {
  private ReplicatedFiles() {}

  /** Creates a replicated file, whatever its folder's erasure-coding policy. */
  public static FSDataOutputStream create(FileSystem fs, Path file, boolean overwrite)
      throws IOException {
    if (fs instanceof ViewFileSystem) {
      // Only createNonRecursive passes SHOULD_REPLICATE through a ViewFs mount table.
      fs.mkdirs(file.getParent());
      EnumSet<CreateFlag> flags = EnumSet.of(CreateFlag.CREATE, CreateFlag.SHOULD_REPLICATE);
      if (overwrite) {
        flags.add(CreateFlag.OVERWRITE);
      }
      return fs.createNonRecursive(
          file,
          FsPermission.getFileDefault(),
          flags,
          fs.getConf().getInt(IO_FILE_BUFFER_SIZE_KEY, IO_FILE_BUFFER_SIZE_DEFAULT),
          fs.getDefaultReplication(file),
          fs.getDefaultBlockSize(file),
          null);
    }
    return fs instanceof DistributedFileSystem hdfs
        ? hdfs.createFile(file).overwrite(overwrite).recursive().replicate().build()
        : fs.create(file, overwrite);
  }
}
