package dev.reelhouse.cli.harness;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The installed PostgreSQL on loopback. Its user {@code me} is no superuser. */
public final class Postgres {
  public static final String PASSWORD = "n0t-in-any-log";

  /** PostgreSQL does not run as root. */
  private static final String PRELUDE =
      "export PATH=$PATH$(printf ':%s' /usr/lib/postgresql/*/bin)"
          + " as=$([ $UID = 0 ] && echo setpriv --reuid=nobody)";

  private final Shell shell = Shell.temporary("postgres").after(PRELUDE);
  private final int port = Sockets.freePort();

  /** Starts the server. It offers TLS if it is given a certificate with its key, as PEM text. */
  public Postgres(String pem) throws IOException, SQLException {
    shell
        .run(
            "bash",
            "-ec",
            """
            echo "$1" >secret; echo "$2" >server.pem; chmod 600 server.pem
            [ $UID != 0 ] || chown -R nobody .
            $as initdb -D db -U postgres --pwfile=secret -A scram-sha-256 -E UTF8 --no-sync
            tls=${2:+-l -c ssl_cert_file=../server.pem -c ssl_key_file=../server.pem}
            $as pg_ctl start -D db -l log -o "-F -h 127.0.0.1 -p $3 -k '' $tls"
            """,
            "-",
            PASSWORD,
            pem,
            port)
        .ok();
    administer("CREATE USER me PASSWORD '" + PASSWORD + "'", "CREATE DATABASE shop OWNER me");
  }

  /** Returns the URL of a database that {@code me} owns, without the password. */
  public String url() {
    return "jdbc:postgresql://127.0.0.1:" + port + "/shop?user=me";
  }

  public void administer(String... statements) throws SQLException {
    String url = url().replace("shop?user=me", "postgres");
    try (Connection server = DriverManager.getConnection(url, "postgres", PASSWORD)) {
      for (String statement : statements) {
        rows(server, statement);
      }
    }
  }

  public static Connection connect(String url) throws SQLException {
    return DriverManager.getConnection(url + "&password=" + PASSWORD);
  }

  /** Runs a statement on any database, and returns each row as text joined by spaces. */
  public static List<String> rows(Connection server, String statement) throws SQLException {
    List<String> lines = new ArrayList<>();
    try (Statement sql = server.createStatement()) {
      if (sql.execute(statement)) {
        for (ResultSet rows = sql.getResultSet(); rows.next(); ) {
          StringJoiner line = new StringJoiner(" ");
          for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
            line.add(rows.getString(i));
          }
          lines.add(line.toString());
        }
      }
    }
    return lines;
  }

  public void stop() {
    shell.sh("$as pg_ctl stop -D db -m immediate").ok();
  }
}
