package dev.reelhouse.etl.file;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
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
    Folders.Listing listing = Folders.list(input, hadoop);
    StringJoiner files = new StringJoiner("\n");
    listing
        .files()
        .forEach(
            file -> files.add(file.name() + " " + checksum(file.path().orElseThrow(), hadoop)));
    // Every change to a Delta, Iceberg or Hudi table changes its log, so only that is listed.
    for (Folders.TableFolder table : listing.tables()) {
      List<FileStatus> log =
          input.isFile()
              ? List.of(input)
              : table.format().logFiles(Folders.fileSystem(table.path(), hadoop), table.path());
      log.stream()
          .sorted()
          .forEach(
              file ->
                  files.add(
                      table.name()
                          + " "
                          + file.getPath().getName()
                          + " "
                          + file.getLen()
                          + " "
                          + file.getModificationTime()));
    }
    return files.toString();
  }

  /** Returns the file system's checksum if it has one, as HDFS does, and otherwise a SHA-256. */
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
      // An unreadable file counts as changed, so that the load runs and reports the problem.
      return UUID.randomUUID().toString();
    }
  }
}
