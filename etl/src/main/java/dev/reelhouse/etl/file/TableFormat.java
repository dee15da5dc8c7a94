package dev.reelhouse.etl.file;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A table format in which a log, not the folder's listing, determines the current rows. */
public enum TableFormat {
  DELTA("Delta", "_delta_log"),
  ICEBERG("Iceberg", "metadata"),
  HUDI("Hudi", ".hoodie");

  private final String label;
  private final String log;

  TableFormat(String label, String log) {
    this.label = label;
    this.log = log;
  }

  /** Returns the format whose log contains this path, if any. */
  public static Optional<TableFormat> ofLogFile(String path) {
    return Arrays.stream(values())
        .filter(format -> ("/" + path).contains("/" + format.log + "/"))
        .filter(format -> format != ICEBERG || path.matches(".*\\.metadata\\.json(\\.gz)?"))
        .findFirst();
  }

  /** Returns the format of the table whose root is this folder, if any. */
  static Optional<TableFormat> ofFolder(FileSystem fs, Path folder) throws IOException {
    for (TableFormat format : values()) {
      if (format.logFiles(fs, folder).stream()
          .anyMatch(file -> ofLogFile(format.log + "/" + file.getPath().getName()).isPresent())) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  static boolean mayBeLog(String name) {
    return Arrays.stream(values()).anyMatch(format -> format.log.equals(name));
  }

  List<FileStatus> logFiles(FileSystem fs, Path table) throws IOException {
    Path folder = new Path(table, log);
    return fs.exists(folder) ? List.of(fs.listStatus(folder)) : List.of();
  }

  @Override
  public String toString() {
    return label;
  }
}
