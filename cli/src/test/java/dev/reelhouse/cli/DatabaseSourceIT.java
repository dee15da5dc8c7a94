package dev.reelhouse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Conda;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.Sockets;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The job jar's own drivers, on real servers. */
@Thorough
class DatabaseSourceIT {
  private static final String PASSWORD = "n0t-in-any-log";

  /** Less than the 900 MB that the wide queries give. */
  private static final String SMALL = "REELHOUSE_JAVA_OPTS=-Xmx600m ";

  private final Shell shell = Shell.temporary("source");

  @Test
  void postgresStreamsOneStateAndItsPasswordIsNeverShown() throws IOException {
    int port = Sockets.freePort();
    Shell postgres =
        shell
            .after("export PATH=" + Conda.install("postgresql") + "/bin:$PATH PGPORT=" + port)
            .after("export as=$([ $UID = 0 ] && echo setpriv --reuid=nobody)");
    // PostgreSQL does not run as root, and its stand-in has to reach the programs.
    postgres
        .sh(
            ("chmod a+x . %s/.. && echo %s >secret && mkdir db && { [ $UID != 0 ] || chown nobody db; }"
                    + " && $as initdb -D db -U me --pwfile=secret -A scram-sha-256 --no-sync"
                    + " && $as pg_ctl start -D db -l db/log -o \"-h 127.0.0.1 -k ''\"")
                .formatted(Conda.install("postgresql"), PASSWORD))
        .ok();
    try {
      postgres
          .sh("PGPASSWORD=$(<secret) psql -h 127.0.0.1 -U me postgres -c 'CREATE SEQUENCE s'")
          .ok();
      String load =
          "reelhouse load --password-file secret --from-jdbc 'jdbc:postgresql://127.0.0.1:%d/postgres?user=me' "
              .formatted(port);
      // The first try fails in its third batch of rows, all of which it had rated 1.
      String query =
          "SELECT id AS user_id, 1 AS movie_id, CASE sign(nextval('s') - 25000) WHEN -1 THEN 1"
              + " WHEN 0 THEN id / 0 ELSE 4 + id % 2 END AS rating, repeat('x', 3000) AS note"
              + " FROM generate_series(1, 300000) id";

      Shell.Result result =
          shell.sh(SMALL + load + "--master 'local[2,2]' --query \"" + query + '"');

      assertThat(result.ok()).contains("300,000 read = 300,000 loaded");
      assertThat(
              PublishedRows.local(shell).rows("ratings").stream()
                  .map(row -> row.get("rating"))
                  .distinct())
          .containsExactlyInAnyOrder("4.0", "5.0");
      Shell.Result refused = shell.sh(load.replace("=me", "=other") + "--from-table t");
      assertThat(refused.err()).contains("password authentication failed");
      assertThat(result + " " + refused).doesNotContain(PASSWORD);
      shell.sh("grep -rlF " + PASSWORD + " reelhouse-data").foundNothing();
    } finally {
      postgres.sh("$as pg_ctl stop -D db").ok();
    }
  }

  @Test
  void mysqlStreams() {
    shell.sh("reelhouse sandbox up mysql").ok();
    try {
      String query =
          "WITH RECURSIVE n (id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n WHERE id < 600)"
              + " SELECT a.id AS user_id, b.id AS movie_id, 1 + a.id % 5 AS rating,"
              + " REPEAT('x', 3000) AS note FROM n a, n b WHERE b.id <= 500";

      assertThat(
              shell
                  .after(shell.sh("reelhouse sandbox env").ok())
                  .sh(
                      SMALL
                          + "reelhouse load --from-jdbc \"$REELHOUSE_MYSQL_URL\" --query \""
                          + query
                          + '"')
                  .ok())
          .contains("300,000 read = 300,000 loaded");
    } finally {
      shell.sh("reelhouse sandbox down").ok();
    }
  }
}
