package dev.reelhouse.reporting.export;

import dev.reelhouse.warehouse.Progress;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** The part of an export that differs between database servers, on an open connection. */
interface Database {
  /** The prefix of the comment of every table that an export has made. */
  String MARK = "Reelhouse run ";

  /** Returns the comment that identifies the exported version of a table. */
  static String commentFor(ExportedTable table) {
    return MARK + table.version().runId() + ", files " + table.fingerprint();
  }

  /** Sets up the session and takes the export lock. Returns false if another export has it. */
  boolean begin() throws SQLException;

  /** Returns the comment of what has this name, "" if it has none, or empty if there is nothing. */
  Optional<String> comment(String table) throws SQLException;

  /** Creates or replaces the tables, so that readers see all the old rows or all the new ones. */
  void replace(List<ExportedTable> tables, Progress progress) throws SQLException;
}
