package dev.reelhouse.reporting.export;

import dev.reelhouse.warehouse.ReelhouseException;
import java.sql.SQLException;

/** Turns a database's errors into one line. Their further lines can quote a person's row. */
final class SqlFailure {
  private SqlFailure() {}

  static ReelhouseException of(SQLException e) {
    return new ReelhouseException(
        "Cannot export: "
            + reason(e)
            + ". The database's tables are intact. Fix that, and run again.");
  }

  static String reason(SQLException e) {
    return String.valueOf(e.getMessage())
        .replaceFirst("(?s)\n.*", "")
        .replaceFirst("^(\\(conn=\\d+\\)|ERROR:|FATAL:) ", "")
        .replaceFirst("\\.$", "");
  }
}
