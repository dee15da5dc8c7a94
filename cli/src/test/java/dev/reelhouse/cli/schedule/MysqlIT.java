package dev.reelhouse.cli.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.cli.harness.Conda;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.SmallJob;
import dev.reelhouse.cli.harness.Sockets;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Oracle's MySQL, set as hosted ones are: every table needs a primary key. */
@Thorough
class MysqlIT {
  @Test
  void everyTableIsExported() throws IOException, SQLException {
    Shell shell = Shell.temporary("mysql");
    int port = Sockets.freePort();
    String mysqld =
        Conda.install("mysql-server=9")
            + "/bin/mysqld --no-defaults --user=$(id -un) --datadir=$PWD/data ";
    shell.sh(mysqld + "--initialize-insecure").ok();
    Shell.Running server =
        shell.start(
            "bash",
            "-c",
            "exec "
                + mysqld
                + "--socket=$PWD/socket --mysqlx=OFF --sql-require-primary-key=ON --bind-address=127.0.0.1 --port="
                + port);
    try {
      shell.sh("reelhouse run --input " + SmallJob.input() + SmallJob.ALS).ok();
      Sockets.awaitListening(server, port);
      String url = "//127.0.0.1:" + port + "/%s?user=root&sslMode=trust";
      try (Connection mysql = DriverManager.getConnection("jdbc:mariadb:" + url.formatted(""));
          Statement statement = mysql.createStatement()) {
        statement.execute("CREATE DATABASE films");
        statement.execute("USE films");
        assertThatThrownBy(() -> statement.execute("CREATE TABLE keyless (a INT)"))
            .hasMessageContaining("sql_require_primary_key");

        String export = "reelhouse export --jdbc-url 'jdbc:mysql:" + url.formatted("films") + "'";
        List<String> tables =
            List.of(
                "rating_counts",
                "genre_stats",
                "user_recs",
                "model_metrics",
                "tags",
                "check_results");
        shell.sh(export).quietly();
        shell.sh(export + " --force --tables " + String.join(",", tables)).quietly();
        for (String table : tables) {
          List<Map<String, String>> expected = PublishedRows.local(shell).rows(table);
          ResultSet rows = statement.executeQuery("SELECT * FROM " + table);
          assertThat(rows.getMetaData().getColumnCount())
              .as(table)
              .isEqualTo(expected.get(0).size());
          assertThat(statement.executeQuery("SELECT count(*) FROM " + table))
              .satisfies(
                  count -> {
                    count.next();
                    assertThat(count.getInt(1)).as(table).isEqualTo(expected.size());
                  });
        }
      }
    } finally {
      server.process().destroy();
      server.await();
    }
  }
}
