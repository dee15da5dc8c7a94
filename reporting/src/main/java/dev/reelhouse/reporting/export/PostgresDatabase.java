package dev.reelhouse.reporting.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/**
 * Exports to the current schema of a PostgreSQL database, in one transaction.
 *
 * <p>A table's rows are deleted and copied in, so its views, grants and indexes stay, and readers
 * do not wait. After a rename, views would stay with the old table. After a rename or a TRUNCATE, a
 * reader with an older snapshot would see an empty table.
 */
final class PostgresDatabase implements Database {
  private static final int BATCH_CHARACTERS = 1 << 16;

  private final Statement sql;
  private final Connection server;
  private String schema = "";

  PostgresDatabase(Statement sql) throws SQLException {
    this.sql = sql;
    this.server = sql.getConnection();
  }

  /** Turns row security off, so that a policy is an error and does not hide rows from DELETE. */
  @Override
  public boolean begin() throws SQLException {
    server.setAutoCommit(false);
    sql.execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED");
    sql.execute("SET LOCAL lock_timeout = '120s'");
    sql.execute("SET LOCAL row_security = off");
    schema = query("SELECT coalesce(current_schema(), '')").get(0);
    if (schema.isEmpty()) {
      throw new RefusedException(
          "Cannot export: the user can use no schema of that name in the database. Create one, and"
              + " name it with currentSchema in --jdbc-url.");
    }
    return !query("SELECT 1 WHERE pg_try_advisory_xact_lock(hashtext(?))", "reelhouse " + schema)
        .isEmpty();
  }

  @Override
  public Optional<String> comment(String table) throws SQLException {
    return query(
            "SELECT CASE relkind WHEN 'r' THEN coalesce(obj_description(oid, 'pg_class'), '')"
                + " ELSE '' END FROM pg_class WHERE oid = to_regclass(?)",
            qualified(table))
        .stream()
        .findFirst();
  }

  /** Tables whose columns change go last, since their readers wait from then until the commit. */
  @Override
  public void replace(List<ExportedTable> tables, Progress progress) throws SQLException {
    List<ExportedTable> ordered = new ArrayList<>();
    int unchanged = 0;
    for (ExportedTable table : tables) {
      requireNoCascade(table.name());
      PostgresTable old = describe(qualified(table.name()));
      boolean alters = !PostgresTable.of(table).equals(old) && !old.columns().isEmpty();
      ordered.add(alters ? ordered.size() : unchanged++, table);
    }
    for (ExportedTable table : ordered) {
      progress.step("Exporting " + table.name());
      refill(table);
    }
    server.commit();
  }

  private void refill(ExportedTable table) throws SQLException {
    String name = qualified(table.name());
    if (comment(table.name()).isEmpty()) {
      sql.execute("CREATE TABLE " + name + " ()");
    }
    PostgresTable old = describe(name);
    PostgresTable wanted = PostgresTable.of(table);
    sql.execute("DELETE FROM ONLY " + name);
    boolean newKey = !wanted.key().equals(old.key());
    if (newKey) {
      for (String key : constraints("contype = 'p' AND conrelid = to_regclass(?)", name)) {
        alter(table, "DROP CONSTRAINT " + PostgresTable.quote(key));
      }
    }
    for (String change : wanted.changesFrom(old)) {
      alter(table, change);
    }
    copy(table, "COPY " + name + " " + PostgresTable.list(wanted.columns().keySet()));
    if (newKey && !wanted.key().isEmpty()) {
      alter(table, "ADD PRIMARY KEY " + PostgresTable.list(wanted.key()));
    }
    sql.execute("COMMENT ON TABLE " + name + " IS '" + Database.commentFor(table) + "'");
    sql.execute("ANALYZE " + name);
  }

  private void alter(ExportedTable table, String action) throws SQLException {
    try {
      sql.execute("ALTER TABLE " + qualified(table.name()) + " " + action);
    } catch (SQLException e) {
      // These are "dependent objects still exist" and "feature not supported".
      if (!"2BP01".equals(e.getSQLState()) && !"0A000".equals(e.getSQLState())) {
        throw e;
      }
      throw new RefusedException(
          "Cannot export "
              + table.name()
              + ": its columns have changed, and the database says: "
              + String.valueOf(e.getMessage())
                  .replaceAll("(?s)^ERROR: |\\s*Hint:.*", "")
                  .replaceAll("\\s*\n\\s*(Detail: )?", "; ")
              + ". Drop what depends on them, export, and create it again.");
    }
  }

  private void copy(ExportedTable table, String command) throws SQLException {
    CopyIn copy = server.unwrap(PGConnection.class).getCopyAPI().copyIn(command + " FROM STDIN");
    StringBuilder batch = new StringBuilder();
    table.forEach(
        row -> {
          if (batch.append(PostgresTable.line(row)).length() > BATCH_CHARACTERS) {
            send(copy, batch);
          }
        });
    send(copy, batch);
    copy.endCopy();
  }

  private static void send(CopyIn copy, StringBuilder batch) {
    byte[] bytes = batch.toString().getBytes(UTF_8);
    batch.setLength(0);
    try {
      copy.writeToCopy(bytes, 0, bytes.length);
    } catch (SQLException e) {
      throw SqlFailure.of(e);
    }
  }

  /** Refuses a table if deleting its rows would change another table. */
  private void requireNoCascade(String table) throws SQLException {
    List<String> cascading =
        constraints(
            "confdeltype IN ('c', 'n', 'd') AND confrelid = to_regclass(?)", qualified(table));
    if (!cascading.isEmpty()) {
      throw new RefusedException(
          "Cannot export "
              + table
              + ": replacing its rows would change another table, by the foreign key "
              + cascading.get(0)
              + ". Drop that key, or make it ON DELETE NO ACTION DEFERRABLE INITIALLY DEFERRED.");
    }
  }

  /** Returns a table as the database has it. One that does not exist has no columns. */
  private PostgresTable describe(String table) throws SQLException {
    List<String> namesAndTypes =
        query(
            "SELECT attname, format_type(atttypid, atttypmod) FROM pg_attribute"
                + " WHERE attrelid = to_regclass(?) AND attnum > 0 AND NOT attisdropped",
            table);
    Map<String, String> columns = new LinkedHashMap<>();
    for (int i = 0; i < namesAndTypes.size(); i += 2) {
      columns.put(namesAndTypes.get(i), namesAndTypes.get(i + 1));
    }
    return new PostgresTable(
        columns,
        query(
            "SELECT attname FROM pg_constraint JOIN pg_attribute"
                + " ON attrelid = conrelid AND attnum = ANY (conkey)"
                + " WHERE contype = 'p' AND conrelid = to_regclass(?)"
                + " ORDER BY array_position(conkey, attnum)",
            table));
  }

  private List<String> constraints(String condition, String table) throws SQLException {
    return query("SELECT conname FROM pg_constraint WHERE " + condition, table);
  }

  /** Returns the values of all rows, one after another. */
  private List<String> query(String query, String... parameters) throws SQLException {
    try (PreparedStatement statement = server.prepareStatement(query)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setString(i + 1, parameters[i]);
      }
      List<String> values = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
            values.add(rows.getString(i));
          }
        }
      }
      return values;
    }
  }

  private String qualified(String table) {
    return PostgresTable.quote(schema) + "." + PostgresTable.quote(PostgresTable.name(table));
  }
}
