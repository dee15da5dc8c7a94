package dev.reelhouse.etl.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** A real server on loopback, in New York's zone, whose {@code reader} may only read. */
final class DatabaseServer {
  public static final String PASSWORD = "n0t-in-any-log";

  private final Path folder = Files.createTempDirectory("reelhouse-database");
  private final String address;
  private final String owner;
  private final Process process;

  private DatabaseServer(String scheme, String owner, String script) throws Exception {
    int port;
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = socket.getLocalPort();
    }
    this.address = "jdbc:" + scheme + "://127.0.0.1:" + port + "/shop?user=";
    this.owner = owner;
    Path log = folder.resolve("log");
    process =
        new ProcessBuilder("bash", "-ec", "PORT=" + port + " PASSWORD=" + PASSWORD + "\n" + script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    for (int tries = 0; !answers(); tries++) {
      if (!process.isAlive() || tries > 3000) {
        String said = Files.readString(log);
        stop();
        throw new IOException("Cannot start the server: " + said);
      }
      Thread.sleep(100);
    }
  }

  /** Skips the test when none is installed; with {@code CI=true}, fails it. */
  public static DatabaseServer postgres() throws Exception {
    Optional<File> bin =
        Stream.concat(
                Stream.ofNullable(new File("/usr/lib/postgresql").listFiles())
                    .flatMap(Stream::of)
                    .map(version -> new File(version, "bin")),
                Stream.of(System.getenv("PATH").split(":")).map(File::new))
            .filter(place -> new File(place, "initdb").exists())
            .findFirst();
    String advice = "PostgreSQL is absent. Install it, and put its initdb on PATH.";
    assertThat(bin.isEmpty() && "true".equals(System.getenv("CI"))).as(advice).isFalse();
    assumeTrue(bin.isPresent(), advice);
    // The zone is where an ordinary user cannot look it up, and the log's zone is another.
    return new DatabaseServer(
        "postgresql",
        "postgres&password=" + PASSWORD,
        """
        PATH='%s':$PATH
        echo $PASSWORD >password
        if [ $UID = 0 ]; then chown -R nobody .; as='setpriv --reuid=nobody'; fi
        TZ=UTC $as initdb -D data -U postgres --pwfile=password -A scram-sha-256 --no-sync
        printf '%%s\\n' 'CREATE DATABASE shop' \\
          "CREATE USER reader PASSWORD '$PASSWORD' IN ROLE pg_read_all_data" |
          $as postgres --single -D data postgres
        exec $as postgres -D data -F -h 127.0.0.1 -p $PORT -k '' -c timezone=America/New_York
        """
            .formatted(bin.get()));
  }

  public static DatabaseServer mysql() throws Exception {
    return new DatabaseServer(
        "mariadb",
        "root&sslMode=trust",
        """
        micromamba create --quiet --yes --channel conda-forge --prefix "$PWD/env" mysql-server=9
        printf '%s;\\n' 'CREATE DATABASE shop' "CREATE USER reader IDENTIFIED BY '$PASSWORD'" \\
          'GRANT SELECT ON shop.* TO reader' >init.sql
        mysqld=(env/bin/mysqld --no-defaults --user="$(id -un)" --datadir="$PWD/data")
        "${mysqld[@]}" --initialize-insecure
        TZ=America/New_York exec "${mysqld[@]}" --init-file="$PWD/init.sql" --socket=socket \\
          --mysqlx=OFF --skip-log-bin --bind-address=127.0.0.1 --port=$PORT
        """);
  }

  /** Returns the URL for the user {@code reader}, without the password. */
  public String url() {
    return address + (address.contains("mariadb") ? "reader&sslMode=trust" : "reader");
  }

  /** The statement that puts a session in UTC. */
  public String inUtc() {
    return address.contains("mariadb") ? "SET time_zone = '+00:00'" : "SET TIME ZONE 'UTC'";
  }

  /** Runs statements as the database's owner, on one connection. */
  public void run(String... statements) throws SQLException {
    try (Connection database = DriverManager.getConnection(address + owner);
        Statement sql = database.createStatement()) {
      for (String statement : statements) {
        sql.execute(statement);
      }
    }
  }

  public void stop() throws InterruptedException {
    process.destroy();
    process.waitFor();
    FileUtils.deleteQuietly(folder.toFile());
  }

  private boolean answers() {
    try {
      run();
      return true;
    } catch (SQLException notYet) {
      return false;
    }
  }
}
