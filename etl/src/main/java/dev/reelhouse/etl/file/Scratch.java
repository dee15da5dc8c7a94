package dev.reelhouse.etl.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Where files are copied when executors cannot read them as and where they are. */
public record Scratch(Path folder, Configuration hadoop) {
  /** A warehouse that is not on the local disk means executors that may not see that disk. */
  public boolean reaches(Path file) {
    return !isLocal(file) || isLocal(folder);
  }

  public Path copy(InputStream content) throws IOException {
    Path copy = new Path(folder, "input-" + UUID.randomUUID());
    try (OutputStream out = Folders.fileSystem(copy, hadoop).create(copy)) {
      content.transferTo(out);
    }
    return copy;
  }

  private static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }
}
