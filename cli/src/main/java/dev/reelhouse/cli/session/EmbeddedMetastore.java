package dev.reelhouse.cli.session;

import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.stream.StreamSupport;

/** The Derby database that is the metastore where no other is configured. */
final class EmbeddedMetastore {
  private static final String SHUT_DOWN = "08006";
  private static final String LATER_FORMAT = "XSLAN";

  private EmbeddedMetastore() {}

  /** Creates the database if needed, and returns its JDBC URL. The caller must hold the lock. */
  static String prepare(DataFolder data) {
    Path database = data.resolve("metastore");
    if (database.toString().contains(";")) {
      throw new RefusedException(
          "Cannot keep a metastore in "
              + database
              + ": Derby takes no semicolon in a path."
              + " Choose another --data-dir.");
    }
    System.setProperty("derby.stream.error.file", data.resolve("logs/derby.log").toString());
    if (Files.exists(database) && isTooNew(database)) {
      // Use a separate database. Like any empty metastore, it is filled from the manifest.
      database = data.resolve("metastore-" + derbyVersion());
    }
    if (!Files.exists(database)) {
      create(data.temporary().resolve("metastore"), database);
    }
    return "jdbc:derby:" + database;
  }

  /** Whether a newer Derby made the database. Spark 3.5's cannot open one made by Spark 4's. */
  private static boolean isTooNew(Path database) {
    try {
      DriverManager.getConnection("jdbc:derby:" + database).close();
      return false;
    } catch (SQLException e) {
      return StreamSupport.stream(e.spliterator(), false)
          .anyMatch(
              cause -> cause instanceof SQLException sql && LATER_FORMAT.equals(sql.getSQLState()));
    }
  }

  private static String derbyVersion() {
    try {
      Driver derby = DriverManager.getDriver("jdbc:derby:");
      return derby.getMajorVersion() + "." + derby.getMinorVersion();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Creates it in a temporary folder first: Derby can neither open nor replace a partial one. */
  private static void create(Path aside, Path database) {
    try {
      DriverManager.getConnection("jdbc:derby:" + aside + ";create=true").close();
      shutDown(aside);
      Files.move(aside, database, StandardCopyOption.ATOMIC_MOVE);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void shutDown(Path database) throws SQLException {
    try {
      DriverManager.getConnection("jdbc:derby:" + database + ";shutdown=true").close();
    } catch (SQLException e) {
      if (!SHUT_DOWN.equals(e.getSQLState())) {
        throw e;
      }
    }
  }
}
