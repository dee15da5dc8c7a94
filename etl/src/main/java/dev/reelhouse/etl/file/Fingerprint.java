package dev.reelhouse.etl.file;

import java.io.IOException;
import java.io.InputStream;
import java.util.StringJoiner;
import java.util.UUID;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileChecksum;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Identifies an input by its files' names and contents, and not by where or when it was saved. */
public final class Fingerprint {
  private Fingerprint() {}

  public static String of(FileStatus input, Configuration hadoop) throws IOException {
    if (!input.isDirectory()) {
      return input.getPath().getName() + " " + checksum(input.getPath(), hadoop);
    }
    StringJoiner files = new StringJoiner("\n");
    for (InputFile file : Folders.list(input.getPath(), hadoop)) {
      files.add(file.name() + " " + checksum(file.path().orElseThrow(), hadoop));
    }
    return files.toString();
  }

  /** HDFS has a checksum ready, which spares the driver reading the file. */
  private static String checksum(Path file, Configuration hadoop) {
    try {
      FileChecksum stored = Folders.fileSystem(file, hadoop).getFileChecksum(file);
      if (stored != null) {
        return stored.toString();
      }
      try (InputStream in = Folders.open(file, hadoop)) {
        return DigestUtils.sha256Hex(in);
      }
    } catch (IOException unreadable) {
      // Counts as changed, and the load says what is wrong with it.
      return UUID.randomUUID().toString();
    }
  }
}
