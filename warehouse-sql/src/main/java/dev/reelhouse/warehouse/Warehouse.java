package dev.reelhouse.warehouse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;

/**
 * Where one database's files are. Needs no Spark.
 *
 * <p>A version of a table is the folder {@code <database>.db/<table>/<runId>}, and {@code
 * <database>.db/_reelhouse} holds the manifests that say which versions are published.
 */
public final class Warehouse {
  private static final Pattern DATABASE_NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]{0,127}");

  private final Configuration hadoop;
  private final FileSystem fs;
  private final Path root;
  private final String database;

  private Warehouse(Configuration hadoop, FileSystem fs, Path root, String database) {
    this.hadoop = hadoop;
    this.fs = fs;
    this.root = root;
    this.database = database;
  }

  /** The named database under Hive's warehouse folder. Creates nothing. */
  public static Warehouse at(Configuration hadoop, Path warehouseFolder, String database) {
    String name = databaseName(database);
    try {
      FileSystem fs = warehouseFolder.getFileSystem(hadoop);
      return new Warehouse(
          hadoop, fs, fs.makeQualified(new Path(warehouseFolder, name + ".db")), name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The name as Hive keeps it, safe to put in a path or a statement. */
  public static String databaseName(String database) {
    if (!DATABASE_NAME.matcher(database).matches()) {
      throw new RefusedException(
          "Cannot use \""
              + database
              + "\" as a database name. Give --database a letter followed"
              + " by letters, digits and underscores, 128 at most.");
    }
    return database.toLowerCase(Locale.ROOT);
  }

  public String database() {
    return database;
  }

  public Path root() {
    return root;
  }

  /** What is published now. Its files outlast the next publish, though not the one after. */
  public Snapshot snapshot() {
    try {
      return new Snapshot(this, manifests().latest());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Configuration hadoop() {
    return hadoop;
  }

  FileSystem fs() {
    return fs;
  }

  Path stateFolder() {
    return new Path(root, "_reelhouse");
  }

  Path scratchFolder() {
    return new Path(stateFolder(), "scratch");
  }

  ManifestLog manifests() {
    return new ManifestLog(fs, stateFolder());
  }

  Path folder(String table, String runId) {
    return new Path(new Path(root, table.toLowerCase(Locale.ROOT)), runId);
  }

  /**
   * Removes old versions and what dead writers left. Only the holder of the lock may call it.
   *
   * @param spared how many of each table's newest unused versions stay for their readers
   */
  void sweep(Manifest manifest, int spared) throws IOException {
    fs.delete(scratchFolder(), true);
    manifests().prune();
    for (FileStatus table : fs.listStatus(root)) {
      if (table.isDirectory()) {
        sweep(manifest, table.getPath(), spared);
      }
    }
  }

  private void sweep(Manifest manifest, Path table, int spared) throws IOException {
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
