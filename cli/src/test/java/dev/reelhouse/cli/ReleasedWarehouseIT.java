package dev.reelhouse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.terminal.Terminal;
import dev.reelhouse.testing.Released;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A warehouse that the release of each format version wrote, beside the answers that it gave. */
class ReleasedWarehouseIT {
  private static final Map<String, String> QUESTIONS =
      Map.of(
          "predict.csv", "predict --pairs ./pairs.csv",
          "stored-list.csv", "recommend --user 1 --format csv",
          "folded-in-list.csv", "recommend --user 2 --top 15 --genre Drama --format csv",
          "similar.csv", "similar --movie 1 --top 15 --format csv");

  /** A rollback adds to these, under a run id of its own. */
  private static final Set<String> GROWING = Set.of("runs.csv", "check_results.csv");

  private final Shell shell = Shell.in("released ");

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void givesTheSameAnswersAndKeptRuns(int format) throws IOException {
    unpack(format);

    assertAnswersAsIn("published", Set.of());
    assertThat(ask("status --versions --format csv"))
        .isEqualTo(Files.readString(shell.folder().resolve("published/versions.csv")));
  }

  @Test
  void formatTwoKeepsItsRunsThroughItsFirstWrite() throws IOException {
    unpack(2);
    List<String> versions = ask("status --versions --format csv").lines().toList();

    reelhouse("rollback --keep 9999w --to " + versions.get(1).split(",")[0]);

    assertThat(ask("status")).contains("format version 4");
    assertAnswersAsIn("rolled-back", GROWING);
    assertThat(ask("status --versions --format csv")).hasLineCount(versions.size() + 1);
  }

  @Test
  @Thorough
  void formatThreeRemembersTheUsersSql() throws IOException {
    unpack(3);

    assertThat(reelhouse("train --model bias --allow-worse")).contains("Built your listed");
  }

  @Test
  @Thorough
  void formatThreeGetsARuleAndKeepsItsRuns() throws IOException {
    unpack(3);
    List<String> versions = ask("status --versions --format csv").lines().toList();
    reelhouse("train --model bias --allow-worse --keep 9999w --eligible", "item.movieId % 2 = 0");
    assertThat(ask("status")).contains("format version 4");
    assertThat(PublishedRows.local(shell).rows("user_recs"))
        .isNotEmpty()
        .allMatch(row -> row.get("movieId").matches(".*[02468]"));
    reelhouse("rollback --to " + versions.get(versions.size() - 1).split(",")[0]);
    assertAnswersAsIn(
        "published",
        Set.of("runs.csv", "check_results.csv", "model_metrics.csv", "model_trials.csv"));
  }

  @Test
  @Thorough
  void formatFourRemembersItsRuleItsKindsAndWhoWasErased() throws IOException {
    unpack(4);
    Files.writeString(
        shell.folder().resolve("events.csv"),
        "userId,movieId,kind,timestamp\n3,1,skip,1700000000\n4,1,skip,1700000000\n");
    assertThat(reelhouse("run --append --input events.csv --model bias --allow-worse"))
        .contains("skip=exclude", "The lists obey the rule");
    assertThat(PublishedRows.local(shell).rows("events"))
        .map(row -> row.get("userId"))
        .contains("4")
        .doesNotContain("3");
  }

  @Test
  void formatOneGivesTheSameAnswersRollsBackAndTakesMoreRatings() throws IOException {
    unpack(1);
    assertAnswersAsIn("published", Set.of());
    assertSampleIsRefused();

    List<String> versions = ask("status --versions --format csv").lines().toList();
    assertThat(versions).hasSize(3);
    assertThat(ask("status")).contains("format version 1");

    reelhouse("rollback --keep 9999w --to " + versions.get(1).split(",")[0]);
    assertThat(ask("status")).contains("format version 4");
    assertAnswersAsIn("rolled-back", GROWING);

    List<String> before = PublishedRows.local(shell).lines("ratings");
    Files.writeString(shell.folder().resolve("ratings.csv"), "777777,1,4.5,1700000000\n");
    reelhouse("load --append --input ratings.csv");
    assertThat(PublishedRows.local(shell).lines("ratings"))
        .hasSize(1501)
        .containsAll(before)
        .contains("[777777, 1, 4.5, 1700000000]");
    assertThat(PublishedRows.local(shell).rows("runs"))
        .map(run -> run.get("command"))
        .containsExactlyInAnyOrder("run", "run", "rollback", "load");
    assertThat(ask("status --versions")).contains("stays for 69993d").hasLineCount(7);
    assertThat(
            reelhouse(
                "sql --format csv",
                "SELECT count(*) n FROM ratings JOIN user_recs USING (userId) WHERE place = 1"))
        .isEqualTo("n\n1500\n");
    assertSampleIsRefused();
  }

  private void unpack(int format) throws IOException {
    Released.unpack("format-" + format + "/warehouse.zip", shell.folder());
    Path data = Files.createDirectory(shell.folder().resolve("reelhouse-data"));
    Files.move(shell.folder().resolve("warehouse"), data.resolve("warehouse"));
  }

  private void assertSampleIsRefused() {
    Shell.Result run = shell.run("reelhouse", "run");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("would replace the rows that were loaded");
  }

  private void assertAnswersAsIn(String version, Set<String> leftOut) throws IOException {
    Path expected = shell.folder().resolve(version);
    for (Map.Entry<String, String> question : QUESTIONS.entrySet()) {
      assertSameRows(
          question.getKey(), ask(question.getValue()), expected.resolve(question.getKey()));
    }
    List<String> files =
        List.of(expected.resolve("tables").toFile().list((folder, name) -> name.endsWith(".csv")));
    assertThat(files).contains("ratings.csv", "user_recs.csv", "model_metrics.csv");
    Path exported = shell.folder().resolve(version + " today");
    ask(
        "export --tables " + String.join(",", files).replace(".csv", ""),
        "--output",
        exported.toString());
    for (String file : files) {
      if (!leftOut.contains(file)) {
        assertThat(exported.resolve(file))
            .hasSameBinaryContentAs(expected.resolve("tables/" + file));
      }
    }
  }

  /**
   * A score that is worked out anew may differ in its last digits from one processor to another.
   */
  private static void assertSameRows(String name, String actual, Path expected) throws IOException {
    String[] cells = actual.split("[,\n]");
    String[] expectedCells = Files.readString(expected).split("[,\n]");
    assertThat(cells).as(name).hasSameSizeAs(expectedCells);
    for (int i = 0; i < cells.length; i++) {
      if (expectedCells[i].matches("-?\\d+\\.\\d+")) {
        assertThat(Double.parseDouble(cells[i]))
            .as(name)
            .isCloseTo(Double.parseDouble(expectedCells[i]), within(1e-5));
      } else {
        assertThat(cells[i]).as(name).isEqualTo(expectedCells[i]);
      }
    }
  }

  private String reelhouse(String words, String... more) {
    return shell
        .run(Stream.concat(Stream.of(("reelhouse " + words).split(" ")), Stream.of(more)).toArray())
        .ok();
  }

  /**
   * Runs a command in this JVM, so it must need no Spark. A word that starts with "./" is a file.
   */
  private String ask(String words, String... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] arguments =
        Stream.concat(
                Stream.of((words + " --data-dir ./reelhouse-data").split(" ")), Stream.of(more))
            .map(word -> word.startsWith("./") ? shell.folder().resolve(word).toString() : word)
            .toArray(String[]::new);
    int status =
        CommandRunner.execute(
            new Terminal(new PrintWriter(out), new PrintWriter(err), false), arguments);
    return new Shell.Result(status, out.toString(), err.toString()).ok();
  }
}
