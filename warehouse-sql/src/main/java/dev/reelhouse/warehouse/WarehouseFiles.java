package dev.reelhouse.warehouse;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dev.reelhouse.warehouse.retention.KeptRun;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Options.Rename;
import org.apache.hadoop.fs.Path;

/** The file layout of a {@link Warehouse}. Internal to this module, which writes the files. */
public record WarehouseFiles(Configuration hadoop, FileSystem fs, Path root, String database) {
  private static final String ADDED = "added-";
  private static final String PARQUET = ".parquet";

  public static WarehouseFiles of(Warehouse warehouse) {
    return warehouse.files();
  }

  public Path stateFolder() {
    return new Path(root, "_reelhouse");
  }

  /** Returns the parent of the runs' scratch folders. */
  public Path scratchFolder() {
    return new Path(stateFolder(), "scratch");
  }

  public Path folder(String table, String runId) {
    return new Path(new Path(root, table.toLowerCase(Locale.ROOT)), runId);
  }

  /** Returns the path, in an earlier version's folder, of the file that this version adds to it. */
  public Path addedFile(String table, StoredTable stored) {
    return new Path(folder(table, stored.folder()), ADDED + stored.version().runId() + PARQUET);
  }

  /** Returns the run that added this file to an earlier run's folder; empty for other files. */
  public static Optional<String> addedBy(Path file) {
    String name = file.getName();
    return name.startsWith(ADDED)
        ? Optional.of(name.substring(ADDED.length(), name.length() - PARQUET.length()))
        : Optional.empty();
  }

  /**
   * Returns the files of one version, in name order, without those that later runs added to its
   * folder. A file that the version itself adds is read from the version's own folder, where it was
   * written before the commit.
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

  /** Returns a version's size, or 0 if its folder was deleted, so a run can still replace it. */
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

  /** Lists a folder in name order. Returns an empty list if the folder does not exist. */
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

  /**
   * Renames a file over another atomically. The old file bypasses HDFS's trash, and on a local disk
   * its other hard links keep it.
   */
  public void replace(Path file, Path target) throws IOException {
    if (!(fs instanceof LocalFileSystem local)) {
      FileContext.getFileContext(fs.getUri(), hadoop).rename(file, target, Rename.OVERWRITE);
      return;
    }
    java.nio.file.Path from = local.pathToFile(file).toPath();
    java.nio.file.Path to = local.pathToFile(target).toPath();
    // The old file's checksums would make the new one unreadable.
    Files.deleteIfExists(local.pathToFile(local.getChecksumFile(target)).toPath());
    try {
      Files.move(from, to, ATOMIC_MOVE);
    } catch (AtomicMoveNotSupportedException onAnotherVolume) {
      Files.move(Files.copy(from, to.resolveSibling("_copy"), REPLACE_EXISTING), to, ATOMIC_MOVE);
      Files.delete(from);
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
