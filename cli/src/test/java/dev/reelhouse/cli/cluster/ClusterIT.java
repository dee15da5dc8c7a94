package dev.reelhouse.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.SharedSandbox;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.SmallJob;
import dev.reelhouse.cli.harness.Sockets;
import dev.reelhouse.testing.Servers;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/**
 * The main job on the sandbox's YARN, HDFS and Hive, beside the same job from the archive under
 * Spark 3.5.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Execution(ExecutionMode.SAME_THREAD)
@Servers
class ClusterIT {
  private static final String MODEL = "mllib-als";
  private static final String TRAINING =
      "--model " + MODEL + " --rank 4 --iterations 5 --lambda 0.1";
  private static final String ON_YARN =
      "--master yarn --deploy-mode cluster"
          + " --conf spark.driver.extraJavaOptions="
          + Shell.QUICK_JIT
          + " --conf spark.executor.extraJavaOptions="
          + Shell.QUICK_JIT
          + " --conf spark.sql.shuffle.partitions=4 ";
  private static final String TITLE = "Amélie, \"千と千尋\" (2001)";

  private static Shell cluster;
  private static PublishedRows local;
  private static String hiveUrl;

  @BeforeAll
  static void runLocallyAndOnYarn() throws IOException {
    cluster = SharedSandbox.shell();
    hiveUrl = sh("echo $REELHOUSE_HIVE_URL").ok().strip();
    sh("reelhouse generate --ratings 20000 --output small").ok();
    Path small = cluster.folder().resolve("small");
    Files.writeString(
        small.resolve("movies.csv"),
        "900000,\"" + TITLE.replace("\"", "\"\"") + "\",Comedy\n",
        StandardOpenOption.APPEND);

    Shell elsewhere = Shell.in("unpacked archive ");
    String unpackAndRun =
        "tar xzf \"$1\"/cli/target/reelhouse-*.tar.gz && SPARK_HOME=$1/compatibility/spark-3.5/target reelhouse-*/bin/reelhouse";
    elsewhere
        .run("bash", "-c", unpackAndRun + " run --input " + small + " " + TRAINING, "-", Shell.ROOT)
        .quietly();
    local = PublishedRows.local(elsewhere);

    sh("hdfs dfs -put small /small").ok();
    sh("spark-submit "
            + ON_YARN
            + "\"$REELHOUSE_JOB_JAR\""
            + " run --input hdfs:///small "
            + TRAINING)
        .ok();
  }

  @Test
  @Order(1)
  void clusterResultsEqualLocalOnes() {
    PublishedRows remote = PublishedRows.onHdfs("movielens");
    assertThat(remote.snapshot().tables().keySet()).isEqualTo(local.snapshot().tables().keySet());
    local
        .snapshot()
        .tables()
        .forEach(
            (table, version) -> {
              if (Set.of("base", "statistics", "split").contains(version.layer())) {
                assertThat(remote.lines(table)).as(table).isEqualTo(local.lines(table));
              }
              assertThat(remote.snapshot().files(table)).as(table).hasSizeBetween(1, 4);
            });
    assertThat(remote.rmse(MODEL)).isCloseTo(local.rmse(MODEL), within(0.002));
    assertThat(sh("hdfs dfs -ls -R /user/hive/warehouse").ok()).contains("/trainingdata/");
  }

  @Test
  @Order(2)
  void hiveReadsEveryTable() throws SQLException {
    PublishedRows remote = PublishedRows.onHdfs("movielens");
    try (Connection hive = DriverManager.getConnection(hiveUrl + "movielens")) {
      assertThat(lines(hive, "SHOW TABLES")).hasSameSizeAs(remote.snapshot().tables().keySet());
      for (String table : remote.snapshot().tables().keySet()) {
        assertThat(lines(hive, "SELECT * FROM " + table)).as(table).isEqualTo(remote.lines(table));
      }
      assertThat(lines(hive, "SELECT title FROM movies")).contains("[" + TITLE + "]");
    }
    assertThat(
            sh("beeline -u \"$REELHOUSE_HIVE_URL\" --outputformat=csv2"
                    + " -e 'select count(*) from movielens.trainingData'")
                .ok())
        .contains("\n12000\n");
  }

  @Test
  @Order(3)
  @Thorough
  void anAppendAddsOneFileThatHiveReadsAndARollbackLeavesItToItsReaders() throws SQLException {
    String load = "reelhouse load --database appended --input ";
    sh(load + "small && echo 777777,1,4.5,1700000000 > ratings.csv").ok();
    Snapshot loaded = PublishedRows.onHdfs("appended").snapshot();
    sh(load + "ratings.csv --append").ok();

    PublishedRows appended = PublishedRows.onHdfs("appended");
    assertThat(appended.snapshot().files("ratings")).containsAll(loaded.files("ratings"));
    assertThat(new PublishedRows(loaded).rows("ratings")).hasSize(20_000);
    try (Connection hive = DriverManager.getConnection(hiveUrl + "appended")) {
      assertThat(lines(hive, "SELECT * FROM ratings"))
          .hasSize(20_001)
          .isEqualTo(appended.lines("ratings"));
      assertThat(lines(hive, "SELECT count(*) FROM ratings")).containsExactly("[20001]");

      hive.createStatement().execute("CREATE TABLE theirs (either UNIONTYPE<INT, STRING>)");
      sh("reelhouse rollback --database appended --to " + loaded.version("ratings").runId()).ok();

      assertThat(lines(hive, "SELECT count(*) FROM ratings")).containsExactly("[20000]");
    }
    assertThat(appended.rows("ratings")).hasSize(20_001);
  }

  @Test
  @Order(3)
  @Thorough
  void tutorialQueriesGiveTheSameRowsInBothEngines() throws IOException {
    for (String name : List.of("top-ten-by-average", "ratings-by-genre", "model-errors")) {
      Path file = Shell.ROOT.resolve("examples/" + name + ".sql");
      String query = Files.readString(file);
      String inSpark = cluster.run("reelhouse", "sql", "--format=json", "--", query).ok();
      String inHive =
          cluster.run("reelhouse", "sql", "--format=json", "--hive-url", hiveUrl, "--", query).ok();
      assertThat(inSpark.lines()).hasSizeGreaterThan(5);
      assertThat(inHive).isEqualToIgnoringCase(inSpark);
    }
    Path file = Shell.ROOT.resolve("examples/ratings-by-genre.sql");
    assertThat(cluster.run("beeline", "-u", hiveUrl, "-f", file).ok()).contains("Comedy");
  }

  @Test
  @Order(4)
  @Thorough
  void reloadSurvivesALostExecutorWhileReadersSeeWholeVersions() throws Exception {
    sh("reelhouse generate --ratings 10000 --output smaller").ok();
    String call =
        "reelhouse run --allow-shrink --allow-worse --input smaller " + ON_YARN + TRAINING;
    Shell.Running job = cluster.start((Object[]) call.split(" "));
    Set<Integer> sizesSeen = new HashSet<>();
    boolean killed = false;
    try (Connection hive = DriverManager.getConnection(hiveUrl + "movielens")) {
      for (boolean running = true; running; Thread.sleep(1000)) {
        running = job.process().isAlive();
        sizesSeen.add(lines(hive, "SELECT userId FROM ratings").size());
        if (!killed && job.err().contains(MODEL)) {
          assertThat(Sockets.listeningIn(SharedSandbox.processes()))
              .hasSizeGreaterThan(16)
              .allMatch(Sockets::isLoopback);
          List<ProcessHandle> executors = executors();
          assertThat(executors).hasSize(2);
          killed = executors.get(0).destroyForcibly();
        }
      }
    }

    assertThat(job.await().ok()).contains("6,000 training and 4,000 test rows", "Report: /");
    assertThat(killed).isTrue();
    assertThat(sizesSeen).containsExactlyInAnyOrder(20_000, 10_000);
  }

  @Test
  @Order(5)
  @Thorough
  void refusalFailsTheApplicationAndReachesTheUser() {
    Shell.Result result = sh("reelhouse build --database empty " + ON_YARN);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("nothing is loaded");
    assertThat(sh("yarn application -list -appStates ALL").ok())
        .containsPattern("reelhouse build.*FAILED");
  }

  @Test
  @Order(6)
  @Thorough
  void anExecutorThatIsLostWithItsUsersChangesNoModel() throws InterruptedException {
    String training = " --model bayes-als --rank 4 --iterations 30 --blocks 4 ";
    String call = "reelhouse run --database lost --input " + SmallJob.input() + training + ON_YARN;
    Shell.Running job = cluster.start((Object[]) call.split(" ")).reach("Refitting bayes-als");
    Thread.sleep(2000);

    assertThat(executors().get(0).destroyForcibly()).isTrue();
    assertThat(job.err()).doesNotContain("Checking the model's tables");

    job.await().ok();
    SmallJob.assertSameResults(PublishedRows.onHdfs("lost"), training);
  }

  private static List<ProcessHandle> executors() {
    return SharedSandbox.processes().stream()
        .filter(process -> process.info().command().orElse("").endsWith("/java"))
        .filter(
            process -> SharedSandbox.commandLine(process).contains("CoarseGrainedExecutorBackend"))
        .toList();
  }

  private static Shell.Result sh(String line) {
    return cluster.sh(line);
  }

  private static List<String> lines(Connection hive, String query) throws SQLException {
    List<String> lines = new ArrayList<>();
    try (Statement statement = hive.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      int columns = rows.getMetaData().getColumnCount();
      while (rows.next()) {
        List<String> values = new ArrayList<>();
        for (int i = 1; i <= columns; i++) {
          values.add(rows.getString(i));
        }
        lines.add(values.toString());
      }
    }
    return lines.stream().sorted().toList();
  }
}
