package dev.reelhouse.reporting.export;

import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.tls.MysqlUrl;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mariadb.jdbc.Driver;

/**
 * Exports tables to MySQL or MariaDB. It fills staging tables and swaps them all in with one atomic
 * RENAME, so a failed export leaves the old tables. A table that no export made is never replaced.
 */
public record MysqlExport(Snapshot snapshot, Progress progress) {
  private static final int BATCH_ROWS = 1000;
  private static final int BATCH_CHARACTERS = 500_000;

  /** Exports tables and returns those written. Without {@code force}, skips up-to-date ones. */
  public List<String> write(
      List<String> names, String url, @Nullable String password, boolean force) {
    try (Connection server = connect(url, password);
        Statement sql = server.createStatement()) {
      prepare(sql);
      ExportedRows rows = new ExportedRows(snapshot);
      Map<String, String> comments = comments(sql);
      List<MysqlTable> tables = new ArrayList<>();
      for (String name : names) {
        MysqlTable table = new MysqlTable(name, snapshot.version(name), rows.columns(name));
        requireOursOrAbsent(name, comments.get(name));
        if (force || !table.comment().equals(comments.get(name))) {
          tables.add(table);
        }
      }
      try {
        replace(server, sql, tables, comments);
      } finally {
        dropWorkTables(sql, tables);
      }
      return tables.stream().map(MysqlTable::name).toList();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private void replace(
      Connection server, Statement sql, List<MysqlTable> tables, Map<String, String> existing)
      throws SQLException {
    dropWorkTables(sql, tables);
    boolean keyRequired = requiresKeys(sql);
    ExportedRows rows = new ExportedRows(snapshot);
    StringJoiner renames = new StringJoiner(", ", "RENAME TABLE ", "");
    for (MysqlTable table : tables) {
      progress.step("Exporting " + table.name());
      sql.execute(table.create(keyRequired));
      fill(server, table, rows);
      if (existing.containsKey(table.name())) {
        renames.add(MysqlTable.quote(table.name()) + " TO " + table.replaced());
      }
      renames.add(table.staging() + " TO " + MysqlTable.quote(table.name()));
    }
    if (!tables.isEmpty()) {
      sql.execute(renames.toString());
    }
  }

  private static void fill(Connection server, MysqlTable table, ExportedRows rows) {
    List<@Nullable Object> batch = new ArrayList<>();
    int[] characters = {0};
    rows.forEach(
        table.name(),
        row -> {
          for (Object value : row) {
            batch.add(value);
            characters[0] += value instanceof String text ? text.length() : 0;
          }
          if (batch.size() >= BATCH_ROWS * table.columns().size()
              || characters[0] > BATCH_CHARACTERS) {
            insert(server, table, batch);
            characters[0] = 0;
          }
        });
    if (!batch.isEmpty()) {
      insert(server, table, batch);
    }
  }

  private static void insert(Connection server, MysqlTable table, List<@Nullable Object> batch) {
    try (PreparedStatement insert =
        server.prepareStatement(table.insert(batch.size() / table.columns().size()))) {
      for (int i = 0; i < batch.size(); i++) {
        insert.setObject(i + 1, batch.get(i));
      }
      insert.execute();
      batch.clear();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private static Connection connect(String url, @Nullable String password) {
    if (!url.matches("jdbc:(mysql|mariadb)://[^/@]+/[^?]+.*")) {
      throw new RefusedException(
          "Cannot use that --jdbc-url. Give one such as jdbc:mysql://host:3306/database?user=me.");
    }
    MysqlUrl mysql = new MysqlUrl(url);
    Properties settings = mysql.settings();
    if (password != null) {
      settings.setProperty("password", password);
    }
    try {
      return new Driver().connect(mysql.forDriver(), settings);
    } catch (SQLException e) {
      throw new ReelhouseException(
          "Cannot connect to the database: "
              + MysqlUrl.explain(e)
                  .orElse(
                      reason(e) + ". Check that it is up, and check --jdbc-url and the password."));
    }
  }

  /**
   * Takes the export lock, and sets strict mode, so that MySQL rejects a value that does not fit
   * instead of truncating it.
   */
  private static void prepare(Statement sql) throws SQLException {
    sql.execute("SET SESSION sql_mode = 'STRICT_ALL_TABLES', lock_wait_timeout = 120");
    try (ResultSet lock =
        sql.executeQuery("SELECT GET_LOCK(LEFT(CONCAT('reelhouse ', DATABASE()), 64), 0)")) {
      if (!lock.next() || lock.getInt(1) != 1) {
        throw new ReelhouseException(
            "Cannot export: another export is writing to that database. Try again after it.");
      }
    }
  }

  /** Whether the server requires primary keys, by MySQL's setting or by MariaDB's. */
  private static boolean requiresKeys(Statement sql) throws SQLException {
    try (ResultSet on =
        sql.executeQuery(
            "SHOW VARIABLES WHERE Value = 'ON' AND Variable_name IN ('sql_require_primary_key', 'innodb_force_primary_key')")) {
      return on.next();
    }
  }

  private static Map<String, String> comments(Statement sql) throws SQLException {
    Map<String, String> comments = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    try (ResultSet tables = sql.executeQuery("SHOW TABLE STATUS")) {
      while (tables.next()) {
        comments.put(tables.getString("Name"), String.valueOf(tables.getString("Comment")));
      }
    }
    return comments;
  }

  private static void requireOursOrAbsent(String table, @Nullable String comment) {
    if (comment != null && !comment.startsWith(MysqlTable.MARK)) {
      throw new RefusedException(
          "Cannot export "
              + table
              + ": the database has a table of that name that no export made."
              + " Rename it, or name another database in --jdbc-url.");
    }
  }

  private static void dropWorkTables(Statement sql, List<MysqlTable> tables) throws SQLException {
    for (MysqlTable table : tables) {
      sql.execute("DROP TABLE IF EXISTS " + table.staging() + ", " + table.replaced());
    }
  }

  private static ReelhouseException failure(SQLException e) {
    return new ReelhouseException(
        "Cannot export: "
            + reason(e)
            + ". The database's tables are intact. Fix that, and run again.");
  }

  private static String reason(SQLException e) {
    return String.valueOf(e.getMessage())
        .replaceFirst("^\\(conn=\\d+\\) ", "")
        .replaceFirst("\\.$", "");
  }
}
