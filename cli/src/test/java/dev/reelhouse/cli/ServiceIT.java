package dev.reelhouse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Manual;
import dev.reelhouse.cli.harness.OnYarn;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.SharedSandbox;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The second walk-through as the manual has it, and lists that obey its rule after each change. */
@Thorough
class ServiceIT {
  private static final String PAGE = "service.md";

  /** Each counts rows that must not exist. */
  private static final Map<String, String> BREACHES =
      Map.of(
          "forbidden",
              "user_recs JOIN movie_attributes USING (movieId) JOIN user_attributes USING (userId) WHERE NOT available OR (kid AND NOT for_kids)",
          "had", "user_recs JOIN events USING (userId, movieId) WHERE kind <> 'impression'",
          "dislikedReasons",
              "user_recs r JOIN events e ON e.userId = r.userId AND e.movieId = becauseMovieId WHERE kind = 'dislike'",
          "unplayedReasons",
              "user_recs r ANTI JOIN events e ON e.userId = r.userId AND e.movieId = becauseMovieId AND kind <> 'impression' WHERE becauseMovieId IS NOT NULL",
          "shortLists",
              "users LEFT JOIN (SELECT userId, count(*) n FROM user_recs GROUP BY userId) USING (userId) WHERE NOT n <=> (SELECT listLength FROM list_settings)",
          "forbiddenSimilar",
              "movie_recs r JOIN movie_attributes a USING (movieId) JOIN movie_attributes b ON b.movieId = similarMovieId WHERE NOT b.available OR (a.for_kids AND NOT b.for_kids)",
          "testedWithoutInterest",
              "testData ANTI JOIN (SELECT userId, movieId FROM events GROUP BY ALL HAVING bool_or(kind IN ('play', 'like')) AND NOT bool_or(kind = 'dislike')) USING (userId, movieId)",
          "newTitlesUnseen",
              "movie_attributes ANTI JOIN events USING (movieId) ANTI JOIN (SELECT movieId FROM user_recs WHERE explored) USING (movieId) WHERE available");

  @Test
  void onALaptop() throws IOException {
    Shell shell = Shell.temporary("service");
    follow(shell, "1. Make the export", "2. Write the project file");
    assertThat(follow(shell, "3. Run it"))
        .contains("impression=ignore", "dislike=exclude", "lists by blend");
    assertNoBreach(shell, "");
    assertThat(follow(shell, "4. Look at the lists")).contains("explored");
    String fitted = modelRun(shell);
    assertThat(follow(shell, "5. Withdraw a title")).contains("no new fit");
    assertNoBreach(shell, "");
    Path titles = shell.folder().resolve("export/titles.csv");
    Files.write(
        titles,
        Files.readAllLines(titles).stream()
            .map(
                line ->
                    line.matches("t000[0-4].*")
                        ? line.replaceFirst(",true,(\\w+,[^,]*)$", ",false,$1")
                        : line)
            .toList());
    assertThat(shell.sh("reelhouse load --input export/titles.csv").ok())
        .contains("Made lists of 20 places");
    assertNoBreach(shell, "");
    assertThat(modelRun(shell)).isEqualTo(fitted);
    assertListsOnTheSpotAreTheStoredOnes(shell);
    for (Map.Entry<String, String> rule :
        Map.of(
                "item.availble",
                "no column item.availble",
                "item.year > 3000",
                "allows no movie",
                "item.available AND",
                "stray word",
                "item.title",
                "not a boolean",
                "rand() < 0.5",
                "chance")
            .entrySet()) {
      Shell.Result refused = shell.run("reelhouse", "train", "--eligible", rule.getKey());
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains("Cannot use --eligible", rule.getValue());
    }
    assertThat(follow(shell, "6. Erase a profile")).contains("events");
  }

  @Test
  void onYarn() throws IOException {
    Shell cluster = new Shell(Shell.temporary("service").folder(), SharedSandbox.shell().prelude());
    follow(cluster, "1. Make the export", "2. Write the project file");
    cluster.sh("hdfs dfs -put export /export").ok();
    assertThat(
            cluster
                .sh(
                    OnYarn.LAUNCHER_CLUSTER.line(
                        "run --input hdfs:///export --database service --blocks 3"))
                .ok())
        .contains("The lists obey the rule");
    assertNoBreach(cluster, "--database service");
  }

  private static void assertListsOnTheSpotAreTheStoredOnes(Shell shell) {
    String ask =
        "printf 'p%06d\\n' $(seq 1 60) > some.txt && reelhouse recommend --users-file some.txt --format csv --top ";
    Set<String> made = entries(shell.sh(ask + 25).ok()).collect(Collectors.toSet());
    assertThat(entries(shell.sh(ask + 20).ok()).toList()).hasSize(60 * 18).isSubsetOf(made);
  }

  /** Returns the user and the movie of each row that is not there for exploration. */
  private static Stream<String> entries(String csv) {
    return csv.lines()
        .filter(line -> line.endsWith(",false"))
        .map(line -> line.split(","))
        .map(cells -> cells[0] + cells[2]);
  }

  private static String modelRun(Shell shell) {
    return PublishedRows.local(shell).snapshot().version("movie_vectors").runId();
  }

  private static String follow(Shell shell, String... headings) {
    return shell
        .sh(
            "set -e\n"
                + Stream.of(headings)
                    .map(heading -> Manual.commands(PAGE, heading))
                    .collect(Collectors.joining()))
        .ok();
  }

  private static void assertNoBreach(Shell shell, String options) {
    String query =
        BREACHES.entrySet().stream()
            .map(
                rows ->
                    "SELECT '%s' breach, count(*) n FROM %s"
                        .formatted(rows.getKey(), rows.getValue()))
            .collect(Collectors.joining(" UNION ALL "));
    assertThat(
            shell
                .sh("reelhouse sql --format csv " + options + " \"" + query + "\"")
                .ok()
                .lines()
                .skip(1))
        .hasSameSizeAs(BREACHES.keySet())
        .allMatch(line -> line.endsWith(",0"));
  }
}
