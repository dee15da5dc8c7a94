package dev.reelhouse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.cli.harness.Manual;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.testing.RealData;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code run} on ml-latest-small, against answers that a separate program worked out. */
class MainJobIT {
  private static Shell shell;
  private static Shell.Result run;
  private static Shell.Result intruder;
  private static PublishedRows tables;

  @BeforeAll
  static void runTheJob() throws InterruptedException {
    shell = Shell.in("main job ");
    Shell.Running running =
        new Shell(shell.folder(), "unset REELHOUSE_JAVA_OPTS")
            .start("reelhouse", "run", "--input", RealData.folder("ml-latest-small"));
    running.reach("Starting Spark");
    intruder = shell.run("reelhouse", "sql", "SELECT 1");
    run = running.await();
    run.ok();
    tables = PublishedRows.local(shell);
  }

  @Test
  void printsOneScreenAndNoLogNoiseAndWritesOnlyToTheDataFolder() {
    assertThat(run.out()).contains("100,836", "60,501", "40,335", "2,117");
    assertThat(run.out().lines().count()).isLessThanOrEqualTo(45);
    assertThat(run.err().lines()).allMatch(line -> line.matches("\\[\\d+:\\d\\d] .*"));
    assertThat(shell.folder().toFile().list()).containsExactly("reelhouse-data");
  }

  @Test
  void theSummaryAndTheReportLeadWithTheVerdict() {
    assertThat(run.out())
        .matches("(?s)Published new models:\n  lists by blend: 2\\d% better than most popular .*")
        .contains("\nNothing needs a look.\n\nratings: ")
        .doesNotContain("halvings");
    String report = Shell.read(Path.of(run.out().replaceFirst("(?s).*Report: ", "").strip()));
    assertThat(report)
        .containsSubsequence(
            "<main>", "Lists by blend: 2", "Nothing needs a look", "<table>", "halvings");
  }

  @Test
  void secondCommandGetsOneLineAboutTheLock() {
    assertThat(intruder.status()).isEqualTo(1);
    assertThat(intruder.err().lines()).singleElement().asString().contains("holds its lock");
  }

  @Test
  void loadsEveryRow() {
    assertThat(tables.rows("ratings")).hasSize(100_836);
    assertThat(tables.rows("ratings").stream().mapToDouble(row -> number(row, "rating")).sum())
        .isEqualTo(353_083.0);
    assertThat(tables.rows("movies")).hasSize(9742);
    assertThat(tables.rows("movies"))
        .filteredOn(row -> row.get("title").contains(","))
        .hasSize(2079);
    assertThat(tables.rows("links")).hasSize(9742);
    assertThat(tables.rows("links")).filteredOn(row -> row.get("tmdbId") == null).hasSize(8);
    assertThat(tables.lines("links")).contains("[1, 0114709, 862]");
    assertThat(tables.rows("tags")).hasSize(3683);
    assertThat(tables.rows("rejected_rows")).isEmpty();
  }

  @Test
  void buildsTheStatistics() {
    assertThat(tables.rows("movie_stats")).hasSize(9724);
    assertThat(tables.rows("monthly_movie_counts")).hasSize(82_138);

    List<Map<String, String>> best = sorted("top_rated_movies", "place");
    assertThat(best)
        .map(row -> (int) number(row, "movieId"))
        .containsExactly(318, 858, 2959, 1276, 750, 904, 1221, 48516, 1213, 912);
    assertMean(best.get(0), 4.4290, 317);

    List<Map<String, String>> most = sorted("most_rated_movies", "place");
    assertThat(most)
        .map(row -> (int) number(row, "movieId"))
        .containsExactly(356, 318, 296, 593, 2571, 260, 480, 110, 589, 527);
    assertThat(most.get(0)).containsEntry("ratingCount", "329");

    List<Map<String, String>> genres = sorted("genre_stats", "avgRating");
    assertThat(genres).hasSize(20);
    assertThat(genres.get(0)).containsEntry("genre", "Horror");
    assertMean(genres.get(0), 3.2582, 7291);
    assertThat(genres.get(19)).containsEntry("genre", "Film-Noir");
    assertMean(genres.get(19), 3.9201, 870);
  }

  @Test
  void splitsByTimeAndScoresEveryTestRow() {
    List<Map<String, String>> training = sorted("trainingData", "timestamp", "userId", "movieId");
    assertThat(training).hasSize(60_501);
    assertThat(training.get(60_500))
        .containsEntry("userId", "590")
        .containsEntry("movieId", "2916");
    assertThat(tables.metric("mean", "all", "rmse")).containsEntry("rowCount", "40335");
    assertThat(tables.metric("mean", "warm", "rmse")).containsEntry("rowCount", "2117");
    assertThat(tables.rmse("mean")).isCloseTo(1.0480, within(0.00005));
  }

  @Test
  void recommendsTenUnratedMoviesToEveryUser() {
    Set<String> rated =
        tables.rows("ratings").stream().map(MainJobIT::pair).collect(Collectors.toSet());
    List<Map<String, String>> lists = tables.rows("user_recs");
    assertThat(lists).noneMatch(row -> rated.contains(pair(row)));
    assertThat(lists).filteredOn(row -> row.get("place").equals("10")).hasSize(610);
    assertThat(shell.run("reelhouse", "recommend", "--user", 1, "--format", "csv").ok().lines())
        .hasSize(11);
  }

  @Test
  void theManualsProgramRecommends(@TempDir Path folder) throws IOException {
    Path lib = Shell.ROOT.resolve("cli/target");
    String classPath = lib + "/reelhouse-job.jar:" + lib + "/spark/jars/*";
    Path program = Manual.writeJavaExamples(folder).get("Recommend");

    assertThat(shell.run("java", "-cp", classPath, program, "reelhouse-data/warehouse").ok())
        .hasLineCount(4)
        .containsPattern("[45]\\.\\d stars for Star Wars: Episode V");
  }

  @Test
  @Thorough
  void rebuildsRollsBackAndAnswersQueries() {
    assertThat(shell.run("reelhouse", "build", "--split", "user-time", "--train-ratio", 0.8).ok())
        .contains("80,419 training and 20,417 test rows");
    for (String table : List.of("movie_stats", "genre_stats", "genre_top_movies", "movie_tags")) {
      assertThat(PublishedRows.local(shell).lines(table)).isEqualTo(tables.lines(table));
    }

    assertThat(shell.run("reelhouse", "rollback").ok()).contains("trainingData");
    String query = "SELECT count(*) AS n, 'é, \"x\"' AS text, NULL AS nothing FROM trainingData";
    assertThat(shell.run("reelhouse", "sql", "--format", "csv", query).ok())
        .isEqualTo("n,text,nothing\n60501,\"é, \"\"x\"\"\",\n");
    assertThat(shell.run("reelhouse", "status").ok()).contains("format version 4", "60501");
  }

  private static List<Map<String, String>> sorted(String table, String... columns) {
    Comparator<Map<String, String>> order = (a, b) -> 0;
    for (String column : columns) {
      order = order.thenComparingDouble(row -> number(row, column));
    }
    return tables.rows(table).stream().sorted(order).toList();
  }

  private static void assertMean(Map<String, String> row, double mean, int count) {
    assertThat(number(row, "avgRating")).isCloseTo(mean, within(0.00005));
    assertThat(number(row, "ratingCount")).isEqualTo(count);
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static String pair(Map<String, String> row) {
    return row.get("userId") + " " + row.get("movieId");
  }

  @Test
  void recommendsFromAPersonsOwnExports() {
    Path exports = Shell.ROOT.resolve("cli/src/test/resources/own-ratings");
    Map<String, String> lists = new HashMap<>();
    for (String site : List.of("imdb", "letterboxd")) {
      Shell.Result result =
          shell.run(
              "reelhouse",
              "recommend",
              "--ratings",
              exports.resolve(site + ".csv"),
              "--format",
              "csv");
      lists.put(site, result.ok());
      assertThat(result.err().lines())
          .containsExactly(
              "Matched 3 of 4 ratings.", "Not matched: Harbour Lights (2023), on line 5");
    }

    String byId =
        "printf 'movieId,rating,timestamp\\n260,5,100000\\n1196,4.5,200000\\n356,2,300000\\n'";
    assertThat(shell.sh(byId + " | reelhouse recommend --ratings /dev/stdin --format csv").ok())
        .isEqualTo(lists.get("imdb"));
    assertThat(lists.get("letterboxd"))
        .contains(",2571,", "Matrix, The")
        .doesNotContainPattern("(?m)^\\d+,(2571|4973|356),");
  }

  @Test
  void aDryRunShowsTheFirstRowsAndLeavesNothing() {
    Shell empty = Shell.in("dry run");

    assertThat(
            empty
                .run(
                    "reelhouse", "load", "--dry-run", "--input", RealData.folder("ml-latest-small"))
                .quietly())
        .contains(
            "ratings from ratings.csv: UTF-8, comma-separated",
            "964982703",
            "Toy Story (1995)",
            "Verdict: the load would be taken, and would replace no stored rows");
    assertThat(empty.folder()).isEmptyDirectory();
  }
}
