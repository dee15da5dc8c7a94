package dev.reelhouse.warehouse;

import dev.reelhouse.warehouse.retention.KeptRun;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Where each file of a {@link Warehouse} is. For this module alone, which writes them. */
public record WarehouseFiles(Configuration hadoop, FileSystem fs, Path root, String database) {
  private static final String ADDED = "added-";
  private static final String PARQUET = ".parquet";

  public static WarehouseFiles of(Warehouse warehouse) {
    return warehouse.files();
  }

  public Path stateFolder() {
    return new Path(root, "_reelhouse");
  }

  /** Holds a folder for each run. */
  public Path scratchFolder() {
    return new Path(stateFolder(), "scratch");
  }

  public Path folder(String table, String runId) {
    return new Path(new Path(root, table.toLowerCase(Locale.ROOT)), runId);
  }

  /** Where Hive finds the file that a version adds to an earlier one's folder. */
  public Path addedFile(String table, StoredTable stored) {
    return new Path(folder(table, stored.folder()), ADDED + stored.version().runId() + PARQUET);
  }

  /** The run that added a file to a folder that is not its own. */
  public static Optional<String> addedBy(Path file) {
    String name = file.getName();
    return name.startsWith(ADDED)
        ? Optional.of(name.substring(ADDED.length(), name.length() - PARQUET.length()))
        : Optional.empty();
  }

  /**
   * The files of one version, in name order. What later runs have added to its folder is left out,
   * and what it adds itself is read from its own folder, where it has been since before its commit.
   */
  public List<FileStatus> parquetFiles(String table, StoredTable stored) {
    String runId = stored.version().runId();
    List<FileStatus> files = new ArrayList<>(parquetFiles(folder(table, stored.folder())));
    files.removeIf(
        file -> addedBy(file.getPath()).filter(run -> run.compareTo(runId) >= 0).isPresent());
    if (stored.addsToFolder()) {
      files.addAll(parquetFiles(folder(table, runId)));
    }
    return files;
  }

  public List<FileStatus> parquetFiles(Path folder) {
    try {
      return Stream.of(fs.listStatus(folder, path -> path.getName().endsWith(PARQUET)))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns 0 for a table whose folder is deleted, so that a run can still replace it. */
  public long bytes(String table, StoredTable stored) {
    try {
      return parquetFiles(table, stored).stream().mapToLong(FileStatus::getLen).sum();
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof FileNotFoundException) {
        return 0;
      }
      throw e;
    }
  }

  /** Returns a run's entry in {@code status --versions}. */
  public KeptRun describe(
      String runId, String command, Instant end, Map<String, StoredTable> tables) {
    StoredTable ratings = tables.get("ratings");
    return new KeptRun(
        runId,
        command,
        end.getEpochSecond(),
        ratings == null ? 0 : ratings.version().rowCount(),
        tables.entrySet().stream()
            .mapToLong(table -> bytes(table.getKey(), table.getValue()))
            .sum());
  }

  /** In name order; none if there is no such folder. */
  public List<FileStatus> list(Path folder) throws IOException {
    return list(fs, folder);
  }

  static List<FileStatus> list(FileSystem fs, Path folder) throws IOException {
    try {
      return Stream.of(fs.listStatus(folder)).sorted().toList();
    } catch (FileNotFoundException absent) {
      return List.of();
    }
  }

  public ManifestLog manifests() {
    return new ManifestLog(fs, stateFolder());
  }

  public Manifest published() {
    try {
      return manifests().latest();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Snapshot snapshot(Manifest manifest) {
    return new Snapshot(this, manifest);
  }

  /** Returns a view of these tables, whether or not they are the published ones. */
  public Snapshot snapshot(Map<String, StoredTable> tables) {
    return snapshot(Manifest.EMPTY.withCurrent(tables));
  }
}
