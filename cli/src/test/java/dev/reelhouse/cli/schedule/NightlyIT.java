package dev.reelhouse.cli.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import azkaban.flow.Edge;
import azkaban.flow.Flow;
import azkaban.project.AzkabanFlow;
import azkaban.project.DirectoryYamlFlowLoader;
import azkaban.project.NodeBeanLoader;
import azkaban.project.Project;
import azkaban.utils.Props;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.testing.Servers;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.examples.Expander;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Runs the jobs of a scheduled project for real, with the sandbox's MySQL as the target. */
@Servers
class NightlyIT {
  private static final String MARKUP = "=</script><img src=x onerror=alert(1)> 🎬";
  private static final String PASSWORD = "s3cret & more";
  private static final List<String> JOBS = List.of("run", "export");
  private static final Map<String, String> OUTPUT = new HashMap<>();

  private static final Shell SHELL = Shell.in("it's $nightly ");
  private static Shell project;
  private static AzkabanFlow flow;
  private static String rootUrl;
  private static String url;

  @BeforeAll
  static void scheduleAndRun() throws Exception {
    SHELL.run("reelhouse", "sandbox", "up", "mysql").ok();
    String exports = SHELL.run("reelhouse", "sandbox", "env").ok();
    rootUrl =
        new Shell(SHELL.folder(), exports).run("printenv", "REELHOUSE_MYSQL_URL").ok().strip();
    url = rootUrl.replace("jdbc:mariadb", "jdbc:mysql").replace("user=root", "user=nightly");
    mysql("CREATE USER nightly@localhost IDENTIFIED BY '" + PASSWORD + "'");
    mysql("GRANT ALL ON movielens.* TO nightly@localhost");
    Files.writeString(SHELL.folder().resolve("secret"), PASSWORD + "\n");
    writeInput(Files.createDirectory(SHELL.folder().resolve("input")));

    OUTPUT.put(
        "schedule",
        SHELL
            .run(
                "reelhouse",
                "schedule",
                "--input",
                "input",
                "--output",
                "nightly.zip",
                "--min-ratings",
                2,
                "--model",
                "bias",
                "--jdbc-url",
                url,
                "--password-file",
                "secret")
            .ok());
    project = Shell.in("project");
    new Expander().expand(SHELL.folder().resolve("nightly.zip"), project.folder());
    NodeBeanLoader loader = new NodeBeanLoader();
    flow =
        (AzkabanFlow)
            loader.toAzkabanNode(loader.load(project.folder().resolve("reelhouse.flow").toFile()));
    JOBS.forEach(job -> OUTPUT.put(job, runJob(job)));
  }

  @AfterAll
  static void stopMariaDb() {
    SHELL.run("reelhouse", "sandbox", "down").ok();
  }

  @Test
  void azkabanAcceptsTheProject() {
    DirectoryYamlFlowLoader loader = new DirectoryYamlFlowLoader(new Props());
    assertThat(
            loader
                .loadProjectFlow(new Project(1, "nightly"), project.folder().toFile())
                .getErrorMsgs())
        .isEmpty();

    Flow loaded = loader.getFlowMap().get("reelhouse");
    assertThat(loaded.getEdges()).map(Edge::getId).containsExactly("run>>export");
    assertThat(flow.getProps().getInt("retries")).isPositive();
    assertThat(OUTPUT.get("schedule")).contains("0 2 * * * ").doesNotContain(PASSWORD);
    assertThat(project.run("grep", "-rlF", "password-file", ".").ok()).isNotEmpty();
    project
        .run("grep", "-rlF", PASSWORD, ".", SHELL.folder().resolve("reelhouse-data/schedule"))
        .foundNothing();
  }

  @Test
  @Thorough
  void unchangedStepsAreSkipped() {
    String cron =
        OUTPUT
            .get("schedule")
            .lines()
            .filter(line -> line.startsWith("0 2"))
            .findFirst()
            .orElseThrow();
    assertThat(project.run("sh", "-c", cron.substring("0 2 * * * ".length())).ok())
        .contains("Skipped load", "Skipped build", "Skipped train", "Skipped report")
        .containsPattern("Skipped \\d+ tables");
  }

  @Test
  void reportShowsMarkupAsTextAndLoadsNothing() throws IOException {
    String html =
        Files.readString(Path.of(OUTPUT.get("run").replaceFirst("(?s).*Report: ", "").strip()));
    String page = html.substring(0, html.indexOf("<script>"));

    assertThat(page)
        .contains(
            "=&lt;/script&gt;&lt;img src=x", "ratings.csv, line 62", "test rows begin", "User A")
        .doesNotContain("User u", "<img", "href=", "http:");
  }

  @Test
  void exportHasTheRowsTypesAndKeys() throws SQLException {
    assertThat(mysql("SELECT title FROM movie_stats WHERE movieId = 1")).containsExactly(MARKUP);
    assertThat(mysql("SELECT movieId FROM user_recs"))
        .hasSameSizeAs(PublishedRows.local(SHELL).rows("user_recs"))
        .isNotEmpty();
    assertThat(
            mysql(
                "SELECT concat_ws(' ', column_name, data_type, column_key) FROM information_schema.columns"
                    + " WHERE table_schema = 'movielens' AND table_name = 'genre_stats'"
                    + " ORDER BY ordinal_position"))
        .containsExactly("genre varchar PRI", "ratingCount bigint ", "avgRating double ");
  }

  @Test
  void queriesAndExportsHaveTheUsersOwnIds() throws SQLException {
    assertThat(mysql("SELECT DISTINCT userId FROM user_recs"))
        .isNotEmpty()
        .allMatch(id -> id.matches("u\\d+"));
    List<String> predictions =
        SHELL
            .sh("printf 'userId,movieId\\nu3,1\\nnew,1\\n' | reelhouse predict --pairs /dev/stdin")
            .ok()
            .lines()
            .skip(1)
            .toList();
    assertThat(predictions).map(line -> line.split(",")[0]).containsExactly("u3", "new");
    assertThat(predictions).map(line -> line.split(",")[2]).doesNotHaveDuplicates();
    assertThat(SHELL.run("reelhouse", "recommend", "--user", "u3").quietly()).contains("movieId");
  }

  @Test
  @Thorough
  void loadsFromTheDatabaseWithThePasswordKeptAside() throws SQLException {
    mysql(
        "CREATE TABLE reviews (id INT, customer VARCHAR(9), sku VARCHAR(9), stars TINYINT(1), created_at DATETIME)");
    mysql(
        "INSERT INTO reviews VALUES (1, 'ann', 'A-1', 4, '2005-04-02 23:53:47'), (9, 'bob', 'A-1', 2, NULL)");
    Shell shell = Shell.in("from jdbc").after("export TZ=Asia/Tokyo");

    String summary =
        shell
            .run(
                "reelhouse",
                "load",
                "--from-jdbc",
                url,
                "--from-table",
                "reviews",
                "--password-file",
                SHELL.folder().resolve("secret"))
            .ok();

    assertThat(summary).contains("ratings: 2 read = 2 loaded");
    assertThat(PublishedRows.local(shell).rows("ratings"))
        .map(row -> row.get("rating") + " " + row.get("timestamp"))
        .containsExactlyInAnyOrder("4.0 1112486027", "2.0 null");
    shell.run("grep", "-rlF", PASSWORD, ".").foundNothing();
  }

  @Test
  void failedExportLeavesTheOldTables() throws SQLException {
    mysql("CREATE DATABASE limited");
    String limited = rootUrl.replace("movielens", "limited");
    SHELL.run("reelhouse", "export", "--jdbc-url", limited).ok();
    mysql("DELETE FROM limited.genre_stats");
    // A view in the way of the last table's filling.
    mysql("CREATE VIEW limited._reelhouse_new_user_recs AS SELECT 1");

    Shell.Result failed = SHELL.run("reelhouse", "export", "--jdbc-url", limited, "--force");

    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).contains("Exporting genre_stats", "Cannot export");
    assertThat(mysql("SELECT genre FROM limited.genre_stats")).isEmpty();
    assertThat(mysql("SHOW TABLES FROM limited LIKE '\\_reelhouse%'")).hasSize(1);
  }

  @Test
  void exportLeavesOthersTablesAndNeverShowsAPassword() throws SQLException {
    mysql("CREATE TABLE links (mine INT)");
    Shell.Result foreign =
        SHELL.run("reelhouse", "export", "--jdbc-url", rootUrl, "--tables", "links");
    assertThat(foreign.status()).isEqualTo(2);
    assertThat(mysql("SHOW COLUMNS FROM links")).containsExactly("mine");

    Shell.Result denied = SHELL.run("reelhouse", "export", "--jdbc-url", url + "&password=wr0ng");
    assertThat(denied.status()).isEqualTo(1);
    assertThat(denied.err().lines())
        .singleElement()
        .asString()
        .contains("Access denied")
        .doesNotContain("wr0ng");
  }

  @Test
  void csvExportKeepsFormulasAsTextAndSparesTheInput() throws IOException {
    SHELL.run("reelhouse", "export", "--output", "sheets").ok();
    assertThat(Files.readString(SHELL.folder().resolve("sheets/movie_stats.csv")))
        .startsWith("\uFEFFmovieId,title")
        .contains("1,'" + MARKUP);

    assertThat(SHELL.run("reelhouse", "export", "--output", "input", "--tables", "movies").err())
        .contains("is no earlier export");
  }

  private static String runJob(String job) {
    return project
        .run((Object[]) flow.getNode(job).getProps().getString("command").split(" "))
        .ok();
  }

  private static void writeInput(Path folder) throws IOException {
    StringBuilder ratings = new StringBuilder("userId,movieId,rating,timestamp\n");
    for (int i = 0; i < 60; i++) {
      ratings.append(
          "u%d,%d,%d,%d\n".formatted(i % 11, i % 7, 1 + i % 5, 1_500_000_000 + i * 500_000));
    }
    Files.writeString(folder.resolve("ratings.csv"), ratings + "1,2,<img>,1500000000\n");
    Files.writeString(
        folder.resolve("movies.csv"),
        "movieId,title,genres\n1," + MARKUP + ",Drama|drama\n2,Two,<img>\n");
  }

  /** The first column of the result, if there is one. */
  private static List<String> mysql(String sql) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Connection server = DriverManager.getConnection(rootUrl);
        Statement statement = server.createStatement()) {
      if (statement.execute(sql)) {
        for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
          values.add(rows.getString(1));
        }
      }
    }
    return values;
  }
}
