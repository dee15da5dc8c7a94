package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.WarehouseFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Brings the unchanged files of a table into its next version, and says which are better written
 * again. A local disk links them for nothing. HDFS can only copy them, so there a version that just
 * adds a file shares the folder of the one before.
 */
record CarriedFiles(WarehouseFiles warehouse) {
  private static final long SMALL_BYTES = 2L << 20;
  private static final long TINY_BYTES = 16L << 10;

  /**
   * A table is copied once as many files were added as it has of these, so each bears that much.
   */
  private static final long COPIED_BYTES_FOR_AN_ADDED_FILE = 1L << 20;

  private static final int FEWEST_ADDED_FILES = 8;
  private static final int MOST_ADDED_FILES = 1000;

  boolean canLink() {
    return warehouse.fs() instanceof LocalFileSystem;
  }

  /** The files that lose a row, and small ones that would otherwise pile up. */
  List<FileStatus> toRewrite(List<FileStatus> files, Set<String> losing) {
    List<FileStatus> chosen = new ArrayList<>();
    files.stream().filter(file -> losing.contains(file.getPath().getName())).forEach(chosen::add);
    List<FileStatus> small =
        files.stream()
            .filter(file -> file.getLen() < SMALL_BYTES && !chosen.contains(file))
            .sorted(Comparator.comparingLong(FileStatus::getLen))
            .toList();
    if (canLink()) {
      chosen.addAll(ofLikeSize(small));
    } else if (!chosen.isEmpty() || isCrowded(files)) {
      chosen.addAll(small);
    }
    return chosen;
  }

  void carry(List<FileStatus> files, Path folder) throws IOException {
    warehouse.fs().mkdirs(folder);
    for (FileStatus file : files) {
      Path from = file.getPath();
      Path to =
          new Path(
              folder,
              WarehouseFiles.addedBy(from)
                  .map(run -> "part-" + run + ".parquet")
                  .orElse(from.getName()));
      if (!link(from, to)) {
        FileUtil.copy(warehouse.fs(), file, warehouse.fs(), to, false, false, warehouse.hadoop());
      }
    }
  }

  /** A file joins only those that together have half its size, so a row is seldom written again. */
  private static List<FileStatus> ofLikeSize(List<FileStatus> smallestFirst) {
    List<FileStatus> merged = new ArrayList<>();
    long bytes = TINY_BYTES;
    for (FileStatus file : smallestFirst) {
      if (file.getLen() <= 2 * bytes) {
        merged.add(file);
        bytes += file.getLen();
      }
    }
    return merged;
  }

  private static boolean isCrowded(List<FileStatus> files) {
    long bytes = files.stream().mapToLong(FileStatus::getLen).sum();
    long added =
        files.stream().filter(file -> WarehouseFiles.addedBy(file.getPath()).isPresent()).count();
    return added
        >= Math.min(
            MOST_ADDED_FILES, Math.max(FEWEST_ADDED_FILES, bytes / COPIED_BYTES_FOR_AN_ADDED_FILE));
  }

  private boolean link(Path file, Path link) {
    if (!(warehouse.fs() instanceof LocalFileSystem local)) {
      return false;
    }
    try {
      Files.createLink(local.pathToFile(link).toPath(), local.pathToFile(file).toPath());
      return true;
    } catch (IOException | UnsupportedOperationException noHardLinks) {
      return false;
    }
  }
}
