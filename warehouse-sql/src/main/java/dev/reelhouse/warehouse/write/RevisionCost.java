package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.WarehouseFiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;

/**
 * Which of a table's files a {@linkplain Draft#revise revision} had better write again. A local
 * disk links the others for nothing. HDFS has to copy them, unless the revision just adds a file.
 */
public record RevisionCost(List<FileStatus> files, boolean canLink) {
  private static final long SMALL_BYTES = 2L << 20;
  private static final long TINY_BYTES = 16L << 10;

  /**
   * A table is copied once as many files were added as it has of these, so each bears that much.
   */
  private static final long COPIED_BYTES_FOR_AN_ADDED_FILE = 1L << 20;

  private static final int FEWEST_ADDED_FILES = 8;
  private static final int MOST_ADDED_FILES = 1000;

  /** What a change to a stored row copies, besides the file that it is in. */
  public long bytesCopied() {
    return canLink ? 0 : bytes();
  }

  /** The named files, which lose a row, and small ones that would otherwise pile up. */
  public List<FileStatus> filesToRewrite(Set<String> losing) {
    List<FileStatus> chosen = new ArrayList<>();
    files.stream().filter(file -> losing.contains(file.getPath().getName())).forEach(chosen::add);
    List<FileStatus> small =
        files.stream()
            .filter(file -> file.getLen() < SMALL_BYTES && !chosen.contains(file))
            .sorted(Comparator.comparingLong(FileStatus::getLen))
            .toList();
    if (canLink) {
      chosen.addAll(ofLikeSize(small));
    } else if (!chosen.isEmpty() || isCrowded()) {
      chosen.addAll(small);
    }
    return chosen;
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

  private boolean isCrowded() {
    long added =
        files.stream().filter(file -> WarehouseFiles.addedBy(file.getPath()).isPresent()).count();
    return added
        >= Math.min(
            MOST_ADDED_FILES,
            Math.max(FEWEST_ADDED_FILES, bytes() / COPIED_BYTES_FOR_AN_ADDED_FILE));
  }

  private long bytes() {
    return files.stream().mapToLong(FileStatus::getLen).sum();
  }
}
