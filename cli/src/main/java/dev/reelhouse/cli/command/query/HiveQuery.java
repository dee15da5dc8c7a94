package dev.reelhouse.cli.command.query;

import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs one statement in HiveServer2, over hive-jdbc. */
final class HiveQuery {
  private static final String SCHEME = "jdbc:hive2://";

  private HiveQuery() {}

  /** Runs the query in the database that the URL names, or else in {@code database}. */
  static void run(
      String url, String database, String query, Function<List<String>, RowPrinter> to) {
    if (!url.matches(SCHEME + "[^/;?#]+.*")) {
      throw new RefusedException(
          "Cannot use --hive-url " + url + ". Give one such as " + SCHEME + "host:10000/.");
    }
    // Hive's driver ignores any other spelling or position, and then connects without TLS.
    if (url.matches("(?i).*[;?#&](use)?ssl\\w*=(?!false|0).*")
        && !url.matches("[^?#]*;ssl=(?i:true)([;?#].*)?")) {
      throw new RefusedException(
          "Cannot use that --hive-url: it has TLS options, but Hive's driver goes only by ssl=true."
              + " Put ;ssl=true after the database, before any ? or #.");
    }
    try (Connection connection = connect(url);
        Statement statement = connection.createStatement()) {
      if (!url.matches(SCHEME + "[^/]+/\\w.*")) {
        statement.execute("USE `" + database + "`");
      }
      statement.execute("SET hive.resultset.use.unique.column.names=false");
      if (statement.execute(query.replaceFirst(";\\s*$", ""))) {
        try (ResultSet rows = statement.getResultSet()) {
          print(rows, to);
        }
      }
    } catch (SQLException e) {
      String message = "Cannot run the query: " + firstLine(e);
      // SQLSTATE class 42 is an error in the statement itself.
      throw String.valueOf(e.getSQLState()).startsWith("42")
          ? new RefusedException(message, e)
          : new ReelhouseException(message + ". See HiveServer2's log.", e);
    }
  }

  private static Connection connect(String url) {
    try {
      return DriverManager.getConnection(url);
    } catch (SQLException | IllegalArgumentException e) {
      throw new ReelhouseException(
          "Cannot reach HiveServer2: " + firstLine(e) + ". Start it, or correct --hive-url.", e);
    }
  }

  private static void print(ResultSet rows, Function<List<String>, RowPrinter> to)
      throws SQLException {
    List<String> columns = new ArrayList<>();
    for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
      columns.add(rows.getMetaData().getColumnLabel(i));
    }
    try (RowPrinter printer = to.apply(columns)) {
      @Nullable Object[] values = new Object[columns.size()];
      while (rows.next()) {
        for (int i = 0; i < values.length; i++) {
          values[i] = rows.getObject(i + 1);
        }
        printer.row(values);
      }
    }
  }

  private static String firstLine(Exception e) {
    return Objects.requireNonNullElse(e.getMessage(), e.toString()).lines().findFirst().orElse("");
  }
}
