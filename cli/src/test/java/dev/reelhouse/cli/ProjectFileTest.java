package dev.reelhouse.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.project.Invocation;
import dev.reelhouse.cli.terminal.Terminal;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arguments that a command gets from a project file. In the tables, ¶ ends a line. */
class ProjectFileTest {
  @TempDir Path folder;

  @Thorough
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          rank: 8¶top: 3¶port: 81                  | train                    | --rank=8
          user: 007¶genre: no                      | recommend                | --user=007 --genre=no
          input: a b¶sql-dir: [x, /y]              | run                      | --input=./a b --sql-dir=./x --sql-dir=/y
          input: hdfs:///a¶append: True            | load                     | --input=hdfs:///a --append
          map: {userId: who, timestamp: '-'}       | run                      | --map=userId=who --map=timestamp=-
          event-kinds: {play: 1, password_set: ignore} | build                | --event-kinds=play=1 --event-kinds=password_set=ignore
          event-kinds: play=1,like=3               | run                      | --event-kinds=play=1,like=3
          format: parquet¶output: o                | status                   | ""
          publish: false¶input: /a¶output: x       | schedule                 | --publish=false --input=/a
          format: json¶status:¶  format: csv       | status                   | --format=csv
          seed: 1¶generate: {ratings: 9, output: o}| generate                 | --ratings=9 --output=./o
          user: 7¶database: d                      | forget --user 8          | --database=d --user 8
          sql-dir: [a, b]¶force: true              | build --sql-dir c --force=false | --sql-dir c --force=false
          conf: {a: 1, b: 2}                       | status --conf a=3        | --conf=b=2 --conf a=3
          from-jdbc: jdbc:h2:x¶query: SELECT 1     | load --input f           | --input f
          from-jdbc: jdbc:h2:x¶query: SELECT 1     | load --from-table t      | --from-jdbc=jdbc:h2:x --from-table t
          jdbc-url: jdbc:mysql://db/d              | export --output o        | --output o
          master: yarn¶deploy-mode: cluster        | run --master local       | --master local
          train-ratio: 0.8                         | build --split last       | --split last
          model: als¶rank: 8¶lambda: 1¶seed: 3     | train --model popularity | --seed=3 --model popularity
          user: 7                                  | recommend --ratings f    | --ratings f
          input: /dt={date}/{date:yyyy/MM}         | run --date 2026-01-31    | --append --input=/dt=2026-01-31/2026/01 --date 2026-01-31
          append: false                            | load --input {date} --date=2026-01-31 | --append=false --input 2026-01-31 --date=2026-01-31
          rnak: 1                                  | run --help               | --help
          """)
  void givesACommandItsOptions(String yaml, String line, String expected) throws IOException {
    assertThat(String.join(" ", options(resolve(yaml, line))).replace(folder.toString(), "."))
        .isEqualTo(expected);
  }

  @Thorough
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          seed: 1¶train_ratio: 0.5                   | 2 | The nearest name is train-ratio
          export:¶  tabels: a                        | 2 | The nearest name is tables
          train:¶  rank: 1                           | 1 | Put its options at the top
          rank: 1¶¶rank: 2                           | 3 | rank is also on line 1
          seed: 1¶input: 'open¶rank: 2               | 2 | not valid YAML
          seed: 1¶  rank: 2                          | 2 | not valid YAML
          - rank                                     | 1 | it has no key
          query: !item.adult AND x                   | 1 | Put it in quotes
          conf: &a {b: *a}                           | 1 | nested too deeply
          input: [a, b]                              | 1 | input needs one value
          input:                                     | 1 | input needs one value
          append: yes                                | 1 | true or false
          seed: 1¶port: many                         | 2 | 'many' is not an int
          dry-run: true                              | 1 | single call
          forget:¶  user: 7                          | 2 | single call
          password: hunter2                          | 1 | may hold none
          jdbc-url: jdbc:mysql://me:hunter2@db/d     | 1 | may hold none
          conf:¶  a: 1¶  spark.ssl.keyPassword: hunter2 | 3 | may hold none
          seed: 1¶train-ratio: 2                     | 2 | Cannot split at --train-ratio 2
          seed: 1¶list-length: 5000                  | 2 | from 1 to 1000
          seed: 1¶model: alz                         | 2 | alz
          input: a¶from-table: b                     | 2 | at once
          input: dt={date}                           | 1 | Give --date
          """)
  void refusesWithTheLine(String yaml, int line, String advice) {
    assertThatThrownBy(() -> resolve(yaml, "run --effort quick"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("Cannot ", file() + ", line ", "line " + line, advice)
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @CsvSource({
    "run --input a --date yesterday, has no {date}",
    "run --input {date} --date 2026-02-30, such as 2026-01-31",
    "run --input {date:YYYY} --date yesterday, a pattern of yyyy",
    "schedule --input {date:HH}, a pattern of yyyy"
  })
  void refusesAWrongDate(String line, String advice) {
    assertThatThrownBy(() -> resolve("", line)).hasMessageContaining(advice);
  }

  @Test
  void saysWhatItUsesAndLocatesALaterRefusal() throws IOException {
    Invocation used =
        resolve("rank: 8¶from-jdbc: jdbc:h2:x¶query: |¶  SELECT¶  1¶", "run --rank 4");

    assertThat(used.arguments()).contains("--query=SELECT\n1");
    assertThat(used.summary())
        .contains("Using " + file() + ": from-jdbc, query. The command line overrides rank.");
    assertThat(used.located("Cannot run --query."))
        .isEqualTo("Cannot run --query. See " + file() + ", line 3 (query).");
    assertThat(used.located("Cannot use --rank.")).isEqualTo("Cannot use --rank.");
  }

  @Test
  void readsAFileAsEditorsSaveIt() throws IOException {
    assertThat(options(resolve("\uFEFFuser: é\r¶\r¶", "recommend"))).containsExactly("--user=é");
    Files.writeString(file(), "user: é", UTF_16);
    assertThat(options(resolve(file(), "recommend"))).containsExactly("--user=é");
    Files.writeString(file(), "\nuser: é", ISO_8859_1);
    assertThatThrownBy(() -> resolve(file(), "recommend")).hasMessageContaining("line 2");
  }

  @Test
  void theExampleIsValid() {
    assertThat(options(resolve(Shell.ROOT.resolve("examples/reelhouse.yaml"), "run")))
        .contains("--list-length=20");
  }

  private Path file() {
    return folder.resolve("reelhouse.yaml");
  }

  private Invocation resolve(String yaml, String line) throws IOException {
    return resolve(Files.writeString(file(), yaml.replace('¶', '\n')), line);
  }

  private static Invocation resolve(Path file, String line) {
    List<String> words = new ArrayList<>(List.of(line.split(" ")));
    words.add("--config=" + file);
    return CommandRunner.resolve(Terminal.system(), words);
  }

  /** Leaves out the command's name and {@code --config}. */
  private static List<String> options(Invocation invocation) {
    return invocation.arguments().subList(1, invocation.arguments().size() - 1);
  }
}
