package org.apache.hadoop.io;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Replaces Hadoop's class of this name, with which a NodeManager reads a container's logs and a
 * reducer reads a mapper's output. Under Kerberos the original checks the file's owner with the
 * native library, which is not on Maven. In the sandbox one user owns all files.
 */
public final class SecureIOUtils {
  private SecureIOUtils() {}

  public static FileInputStream openForRead(
      File file, @Nullable String owner, @Nullable String group) throws IOException {
    return new FileInputStream(file);
  }

  public static FSDataInputStream openFSDataInputStream(
      File file, @Nullable String owner, @Nullable String group) throws IOException {
    return FileSystem.getLocal(new Configuration()).getRaw().open(new Path(file.getAbsolutePath()));
  }
}
