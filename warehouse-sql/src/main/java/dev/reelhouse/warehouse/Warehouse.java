package dev.reelhouse.warehouse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * One database's published tables. Needs no Spark.
 *
 * <p>A version of a table is in a folder {@code <database>.db/<table>/<runId>}, and {@code
 * <database>.db/_reelhouse} holds the manifests that say which versions are published.
 */
public final class Warehouse {
  private static final Pattern DATABASE_NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]{0,127}");

  private final WarehouseFiles files;

  private Warehouse(WarehouseFiles files) {
    this.files = files;
  }

  /** Opens the named database under Hive's warehouse folder. Creates nothing. */
  public static Warehouse at(Configuration hadoop, Path warehouseFolder, String database) {
    return atLocation(hadoop, new Path(warehouseFolder, databaseName(database) + ".db"), database);
  }

  /** Opens a database at its own location, as {@code DESCRIBE DATABASE} shows. Creates nothing. */
  public static Warehouse atLocation(Configuration hadoop, Path location, String database) {
    String name = databaseName(database);
    try {
      FileSystem fs = location.getFileSystem(hadoop);
      return new Warehouse(new WarehouseFiles(hadoop, fs, fs.makeQualified(location), name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Validates a database name and returns it in lower case, safe to put in a path or in SQL. */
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
    return files.database();
  }

  public Path root() {
    return files.root();
  }

  /** Returns the published tables. Their files stay for at least an hour after being replaced. */
  public Snapshot snapshot() {
    return new Snapshot(files, files.published().requireOf(files));
  }

  WarehouseFiles files() {
    return files;
  }
}
