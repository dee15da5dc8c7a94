package dev.reelhouse.cli.site;

import static dev.reelhouse.cli.site.harness.SharedSite.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.SharedSandbox;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.TwoCamps;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Which programs the sandbox runs, and what becomes of its data when they change. */
@Thorough
class SandboxServersIT {
  private final Shell folder = Shell.in("servers");
  private final Path state = folder.folder().resolve("reelhouse-data/sandbox");
  private final Shell withConda = folder.after("export PATH=$PWD/no-servers:$PATH");
  private final Shell withNothing =
      withConda.after("export PATH=$PWD/no-conda:$PATH REELHOUSE_SANDBOX_PROGRAMS=programs");

  @BeforeEach
  void hideTheMachinesPrograms() {
    folder
        .sh(
            """
            mkdir no-servers no-conda
            printf '#!/bin/sh\\nexit 1\\n' >no-conda/micromamba
            chmod +x no-conda/micromamba
            for name in mongod redis-server valkey-server mysqld mariadbd; do
              cp no-conda/micromamba no-servers/$name
            done
            """)
        .ok();
  }

  @AfterEach
  void stop() {
    folder.sh("reelhouse sandbox down").ok();
  }

  @Test
  void accountsOfTheStandInOpenUnderMongodAfterAKilledCopy() throws Exception {
    Shell.Result fallback = withNothing.sh("reelhouse sandbox up online");
    assertThat(fallback.ok()).contains("a stand-in for MongoDB", "Redis 6.2.6 from Maven");
    assertThat(fallback.err()).contains("Cannot install mongodb=8.0: micromamba failed");
    TwoCamps.write(folder.folder().resolve("input"));
    folder.sh("reelhouse run --input input --model bias --min-ratings 5").ok();
    exported().sh("reelhouse publish").ok();
    String[] token = new String[1];
    visit(
        address -> {
          Visitor user = new Visitor(address, "").signUp("early");
          user.rate(1, 4.5).ok();
          token[0] = user.token();
        });
    stop();

    killDuringTheCopy();
    assertThat(withConda.sh("reelhouse sandbox up online").ok())
        .containsPattern("MongoDB 8.0.\\d+ from conda-forge")
        .containsPattern("Redis 8.\\S+ from conda-forge");
    assertThat(Shell.read(state.resolve("logs/redis.log"))).contains("RDB produced by version 6.2");
    killAndRestartMongodAndRedis();
    visit(
        address ->
            assertThat(new Visitor(address, token[0]).get("/api/me/ratings/1").ok().get("rating"))
                .hasToString("4.5"));
    stop();

    Shell.Result refused = withNothing.sh("reelhouse sandbox up online");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("Cannot open the data in", "it needs MongoDB 8.0");
  }

  @Test
  void dataOfMariaDbStaysWithMariaDb() throws SQLException {
    assertThat(withNothing.sh("reelhouse sandbox up mysql").ok()).contains("MariaDB 11.4.5");
    execute("CREATE TABLE kept (id INT)");
    stop();
    // A sandbox of the first release has no such record.
    folder.run("rm", state.resolve("mysql/program.txt")).ok();

    assertThat(withConda.sh("reelhouse sandbox up mysql").ok()).contains("MariaDB 11.4.5");
    execute("SELECT * FROM kept");
  }

  @Test
  void sandboxesShareOneInstallationAndPreferThePath() throws SQLException {
    Shell fresh = withConda.after("export REELHOUSE_SANDBOX_PROGRAMS=programs");
    Shell.Running other = fresh.start("reelhouse", "sandbox", "up", "mysql", "--data-dir", "other");
    Shell.Result first = fresh.sh("reelhouse sandbox up mysql");
    Shell.Result second = other.await();
    folder.sh("reelhouse sandbox down --data-dir other").ok();
    assertThat(List.of(first.ok(), second.ok())).allMatch(out -> out.contains("from conda-forge"));
    assertThat(first.err() + second.err()).containsOnlyOnce("Installing mysql-server");
    execute("CREATE TABLE kept (id INT)");
    stop();

    Shell onPath = fresh.after("export PATH=$PWD/programs/mysql-server-9.6/bin:$PATH");
    assertThat(onPath.sh("reelhouse sandbox up mysql").ok()).containsPattern("MySQL .* from PATH");
    execute("SELECT * FROM kept");
  }

  private void killDuringTheCopy() throws InterruptedException {
    Shell.Running up = withConda.start("reelhouse", "sandbox", "up", "online").reach("Copying");
    while (up.process().isAlive() && !Files.exists(state.resolve("mongo/copying/WiredTiger"))) {
      Thread.sleep(10);
    }
    up.process()
        .children()
        .filter(child -> SharedSandbox.commandLine(child).contains("sandbox.Sandbox"))
        .forEach(ProcessHandle::destroyForcibly);
    assertThat(up.await().status()).isNotZero();
    assertThat(state.resolve("mongo/data")).doesNotExist();
  }

  private void killAndRestartMongodAndRedis() throws IOException {
    String exports = folder.sh("reelhouse sandbox env").ok();
    for (String name : List.of("mongo", "redis")) {
      long pid = Long.parseLong(Files.readString(state.resolve("pids/" + name + ".pid")));
      ProcessHandle.of(pid).orElseThrow().destroyForcibly();
    }
    eventually(
        () ->
            assertThat(folder.sh("reelhouse sandbox status").ok().lines())
                .filteredOn(line -> line.contains(" died "))
                .hasSize(2));
    assertThat(withConda.sh("reelhouse sandbox up online").err().lines())
        .filteredOn(line -> line.startsWith("Starting"))
        .containsExactly("Starting mongo", "Starting redis");
    assertThat(folder.sh("reelhouse sandbox env").ok()).isEqualTo(exports);
  }

  private void visit(Consumer<String> atAddress) {
    Shell.Running server = exported().start("reelhouse", "serve", "--port", 0);
    try {
      atAddress.accept(SharedSite.addressOf(server));
    } finally {
      server.process().destroy();
      server.await();
    }
  }

  private void execute(String statement) throws SQLException {
    String url = exported().run("printenv", "REELHOUSE_MYSQL_URL").ok().strip();
    try (Connection connection = DriverManager.getConnection(url);
        Statement sql = connection.createStatement()) {
      sql.execute(statement);
    }
  }

  private Shell exported() {
    return folder.after(folder.sh("reelhouse sandbox env").ok());
  }
}
