package dev.reelhouse.cli.faults.sequences;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/** The real file system, with a {@link Writer}'s step before and after each change. */
public final class WatchedFileSystem extends FilterFileSystem {
  private Writer writer;

  /** The same for a local disk, which Reelhouse knows by its class. */
  public static final class Local extends LocalFileSystem {
    public Local() {
      super(new WatchedFileSystem());
    }

    @Override
    public File pathToFile(Path path) {
      return new File(path.toUri().getPath());
    }
  }

  private interface Call<T> {
    T make() throws IOException;
  }

  @Override
  public void initialize(URI name, Configuration settings) throws IOException {
    writer = Writer.named(settings);
    fs = writer.fs;
    super.initialize(name, settings);
  }

  @Override
  public Configuration getConf() {
    return fs == null ? null : fs.getConf();
  }

  @Override
  public FSDataOutputStream create(
      Path file,
      FsPermission permission,
      boolean overwrite,
      int buffer,
      short replication,
      long block,
      Progressable progress)
      throws IOException {
    writer.step("before create", file);
    FSDataOutputStream out =
        fs.create(file, permission, overwrite, buffer, replication, block, progress);
    return file.getName().endsWith(".lock")
        ? out
        : new FSDataOutputStream(cutShortByAFault(file, out), null);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    return watch("rename", to, () -> fs.rename(from, to));
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    return watch("delete", path, () -> fs.delete(path, recursive));
  }

  @Override
  public boolean mkdirs(Path folder) throws IOException {
    return watch("mkdirs", folder, () -> fs.mkdirs(folder));
  }

  @Override
  public boolean mkdirs(Path folder, FsPermission permission) throws IOException {
    return watch("mkdirs", folder, () -> fs.mkdirs(folder, permission));
  }

  /** A writer that has just seen that all is well is the one to be feared. */
  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    try {
      return fs.getFileStatus(path);
    } finally {
      if (path.toString().matches(".*(_reelhouse/(turn|runs|manifest).*|/_added)")) {
        writer.step("after looking at", path);
      }
    }
  }

  @Override
  public FileStatus[] listStatus(Path folder) throws IOException {
    FileStatus[] listed = fs.listStatus(folder);
    writer.step("after listing", folder);
    return listed;
  }

  @Override
  public void close() {}

  private <T> T watch(String name, Path path, Call<T> call) throws IOException {
    writer.step("before " + name, path);
    T result = call.make();
    writer.step("after " + name, path);
    return result;
  }

  private OutputStream cutShortByAFault(Path file, FSDataOutputStream out) {
    return new ByteArrayOutputStream() {
      private boolean closed;

      @Override
      public void close() throws IOException {
        if (!closed) {
          closed = true;
          try (out) {
            out.write(buf, 0, count / 2);
            writer.step("before close", file);
            out.write(buf, count / 2, count - count / 2);
          }
          writer.step("after close", file);
        }
      }
    };
  }
}
