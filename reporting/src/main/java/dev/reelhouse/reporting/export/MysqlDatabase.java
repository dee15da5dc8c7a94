package dev.reelhouse.reporting.export;

import dev.reelhouse.reporting.rows.ParquetCells;
import dev.reelhouse.warehouse.Progress;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Exports to MySQL or MariaDB. It fills staging tables, and swaps them in with one RENAME. */
final class MysqlDatabase implements Database {
  private static final int BATCH_ROWS = 1000;
  private static final int BATCH_CHARACTERS = 500_000;

  private final Statement sql;
  private final Map<String, String> comments = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  MysqlDatabase(Statement sql) {
    this.sql = sql;
  }

  /** Sets strict mode, so that MySQL rejects a value that does not fit instead of truncating it. */
  @Override
  public boolean begin() throws SQLException {
    sql.execute("SET SESSION sql_mode = 'STRICT_ALL_TABLES', lock_wait_timeout = 120");
    try (ResultSet lock =
        sql.executeQuery("SELECT GET_LOCK(LEFT(CONCAT('reelhouse ', DATABASE()), 64), 0)")) {
      if (!lock.next() || lock.getInt(1) != 1) {
        return false;
      }
    }
    try (ResultSet tables = sql.executeQuery("SHOW TABLE STATUS")) {
      while (tables.next()) {
        comments.put(tables.getString("Name"), String.valueOf(tables.getString("Comment")));
      }
    }
    return true;
  }

  @Override
  public Optional<String> comment(String table) {
    return Optional.ofNullable(comments.get(table));
  }

  @Override
  public void replace(List<ExportedTable> exported, Progress progress) throws SQLException {
    List<MysqlTable> tables = exported.stream().map(MysqlTable::new).toList();
    dropWorkTables(tables);
    boolean keyRequired = requiresKeys();
    StringJoiner renames = new StringJoiner(", ", "RENAME TABLE ", "");
    try {
      for (MysqlTable table : tables) {
        progress.step("Exporting " + table.name());
        sql.execute(table.create(keyRequired));
        fill(table);
        if (comments.containsKey(table.name())) {
          renames.add(MysqlTable.quote(table.name()) + " TO " + table.replaced());
        }
        renames.add(table.staging() + " TO " + MysqlTable.quote(table.name()));
      }
      if (!tables.isEmpty()) {
        sql.execute(renames.toString());
      }
    } finally {
      dropWorkTables(tables);
    }
  }

  private void fill(MysqlTable table) {
    List<@Nullable Object> batch = new ArrayList<>();
    int[] characters = {0};
    table
        .source()
        .forEach(
            row -> {
              for (Object value : ParquetCells.of(row)) {
                batch.add(
                    value instanceof Instant time
                        ? LocalDateTime.ofInstant(time, ZoneOffset.UTC)
                        : value);
                characters[0] += value instanceof String text ? text.length() : 0;
              }
              if (batch.size() >= BATCH_ROWS * table.columns().size()
                  || characters[0] > BATCH_CHARACTERS) {
                insert(table, batch);
                characters[0] = 0;
              }
            });
    if (!batch.isEmpty()) {
      insert(table, batch);
    }
  }

  private void insert(MysqlTable table, List<@Nullable Object> batch) {
    try (PreparedStatement insert =
        sql.getConnection().prepareStatement(table.insert(batch.size() / table.columns().size()))) {
      for (int i = 0; i < batch.size(); i++) {
        insert.setObject(i + 1, batch.get(i));
      }
      insert.execute();
      batch.clear();
    } catch (SQLException e) {
      throw SqlFailure.of(e);
    }
  }

  /** Whether the server requires primary keys, by MySQL's setting or by MariaDB's. */
  private boolean requiresKeys() throws SQLException {
    try (ResultSet on =
        sql.executeQuery(
            "SHOW VARIABLES WHERE Value = 'ON' AND Variable_name IN ('sql_require_primary_key', 'innodb_force_primary_key')")) {
      return on.next();
    }
  }

  private void dropWorkTables(List<MysqlTable> tables) throws SQLException {
    for (MysqlTable table : tables) {
      sql.execute("DROP TABLE IF EXISTS " + table.staging() + ", " + table.replaced());
    }
  }
}
