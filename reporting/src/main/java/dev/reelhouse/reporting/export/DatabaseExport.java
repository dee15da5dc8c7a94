package dev.reelhouse.reporting.export;

import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.tls.MysqlUrl;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Exports tables to MySQL, MariaDB or PostgreSQL. All are switched at once, so a failed export
 * leaves the old tables. A table that no export made is never replaced.
 */
public final class DatabaseExport {
  private final String url;
  private final boolean mysql;

  /** Refuses a URL that cannot be used. Connects to nothing. */
  public DatabaseExport(String url) {
    if (!url.matches("jdbc:(mysql|mariadb|postgresql)://[^/@]+/[^?]+.*")) {
      throw new RefusedException(
          "Cannot use that --jdbc-url. Give one such as jdbc:mysql://host:3306/database?user=me or"
              + " jdbc:postgresql://host:5432/database?user=me.");
    }
    this.url = url;
    this.mysql = MysqlUrl.isOne(url);
    if (mysql) {
      MysqlUrl.check(url);
    } else {
      PostgresUrl.settings(url);
    }
  }

  /** Exports tables and returns those written. Without {@code force}, skips up-to-date ones. */
  public List<ExportedTable> export(
      List<ExportedTable> tables, @Nullable String password, boolean force, Progress progress) {
    try (Connection server = connect(password);
        Statement sql = server.createStatement()) {
      Database database = mysql ? new MysqlDatabase(sql) : new PostgresDatabase(sql);
      if (!database.begin()) {
        throw new ReelhouseException(
            "Cannot export: another export is writing to that database. Try again after it.");
      }
      List<ExportedTable> outdated = new ArrayList<>();
      for (ExportedTable table : tables) {
        Optional<String> comment = database.comment(table.name());
        if (!comment.orElse(Database.MARK).startsWith(Database.MARK)) {
          throw new RefusedException(
              "Cannot export "
                  + table.name()
                  + ": the database has a table of that name that no export made."
                  + " Rename it, or name another database in --jdbc-url.");
        }
        if (force || !comment.equals(Optional.of(Database.commentFor(table)))) {
          outdated.add(table);
        }
      }
      database.replace(outdated, progress);
      return outdated;
    } catch (SQLException e) {
      throw SqlFailure.of(e);
    }
  }

  private Connection connect(@Nullable String password) {
    Properties settings = mysql ? new MysqlUrl(url).settings() : PostgresUrl.settings(url);
    if (password != null) {
      settings.setProperty("password", password);
    }
    Driver driver = mysql ? new org.mariadb.jdbc.Driver() : new org.postgresql.Driver();
    try {
      return driver.connect(mysql ? new MysqlUrl(url).forDriver() : url, settings);
    } catch (SQLException e) {
      throw new ReelhouseException(
          "Cannot connect to the database: "
              + (mysql ? MysqlUrl.explain(e) : PostgresUrl.explain(e))
                  .orElse(
                      SqlFailure.reason(e)
                          + ". Check that it is up, and check --jdbc-url and the password."));
    }
  }
}
