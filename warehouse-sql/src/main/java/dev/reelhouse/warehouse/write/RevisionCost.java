package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.WarehouseFiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;

/**
 * Chooses the files that a {@linkplain Draft#revise revision} should rewrite. On a local disk the
 * other files are hard-linked at no cost. On HDFS they are copied, unless the revision only adds a
 * file, because a Hive table is one folder and running queries still need the old files.
 */
public record RevisionCost(List<FileStatus> files, boolean canLink) {
  private static final long SMALL_BYTES = 2L << 20;
  private static final long TINY_BYTES = 16L << 10;

  /**
   * On HDFS a table is compacted after one added file for each MB of its size, but after 8 at least
   * and 1,000 at most. So the amortized cost of an added file is about this many bytes.
   */
  private static final long COPIED_BYTES_FOR_AN_ADDED_FILE = 1L << 20;

  private static final int FEWEST_ADDED_FILES = 8;
  private static final int MOST_ADDED_FILES = 1000;

  /** Returns the bytes copied to change a stored row, besides rewriting the row's own file. */
  public long bytesCopied() {
    return canLink ? 0 : bytes();
  }

  /** Returns the named files, which lose a row, plus small files that are due to be merged. */
  public List<FileStatus> filesToRewrite(Set<String> losing) {
    List<FileStatus> chosen = new ArrayList<>();
    files.stream().filter(file -> losing.contains(file.getPath().getName())).forEach(chosen::add);
    List<FileStatus> small =
        files.stream()
            .filter(file -> file.getLen() < SMALL_BYTES && !chosen.contains(file))
            .sorted(Comparator.comparingLong(FileStatus::getLen))
            .toList();
    if (canLink) {
      chosen.addAll(ofSimilarSize(small));
    } else if (!chosen.isEmpty() || needsCompaction()) {
      chosen.addAll(small);
    }
    return chosen;
  }

  /**
   * Picks small files to merge. A file is included only if the smaller ones total about half its
   * size or more, so that a row is seldom rewritten.
   */
  private static List<FileStatus> ofSimilarSize(List<FileStatus> smallestFirst) {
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

  private boolean needsCompaction() {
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
