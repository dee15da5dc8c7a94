package dev.reelhouse.warehouse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;

/** Where each file of a {@link Warehouse} is. For this module alone, which writes them. */
public record WarehouseFiles(Configuration hadoop, FileSystem fs, Path root, String database) {
  public static WarehouseFiles of(Warehouse warehouse) {
    return warehouse.files();
  }

  public Path stateFolder() {
    return new Path(root, "_reelhouse");
  }

  public Path scratchFolder() {
    return new Path(stateFolder(), "scratch");
  }

  public Path folder(String table, String runId) {
    return new Path(new Path(root, table.toLowerCase(Locale.ROOT)), runId);
  }

  /** The Parquet files of one version of a table. */
  public List<FileStatus> parquetFiles(String table, String runId) {
    try {
      return List.of(
          fs.listStatus(folder(table, runId), path -> path.getName().endsWith(".parquet")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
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

  /**
   * Removes old versions and what dead writers left. Only the holder of the lock may call it.
   *
   * @param spared how many of each table's newest unused versions stay for their readers
   */
  public void removeUnused(Manifest manifest, int spared) throws IOException {
    fs.delete(scratchFolder(), true);
    manifests().prune();
    for (FileStatus table : fs.listStatus(root)) {
      if (table.isDirectory()) {
        removeUnused(manifest, table.getPath(), spared);
      }
    }
  }

  private void removeUnused(Manifest manifest, Path table, int spared) throws IOException {
    FileStatus[] versions;
    try {
      versions = fs.listStatus(table, path -> RunIds.isRunId(path.getName()));
    } catch (AccessControlException someoneElses) {
      return;
    }
    List<Path> unused =
        Arrays.stream(versions)
            .map(FileStatus::getPath)
            .filter(version -> !manifest.uses(table.getName(), version.getName()))
            .sorted()
            .toList();
    for (Path version : unused.subList(0, Math.max(0, unused.size() - spared))) {
      fs.delete(version, true);
    }
  }
}
