package dev.reelhouse.cli.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.TableVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Nights that go wrong, through the script that {@code schedule} writes for cron. */
@Thorough
class BadNightsIT {
  private static final String NIGHT = "bash reelhouse-data/schedule/nightly-*.sh";

  private final Shell shell = Shell.in("bad nights ");
  private Map<String, TableVersion> published;

  @BeforeEach
  void aGoodNight() throws IOException {
    shell.sh("reelhouse generate --ratings 4000 --output input && mkdir sql").ok();
    Files.writeString(
        shell.folder().resolve("sql/listed.sql"),
        "CREATE TABLE listed (n BIGINT) COMMENT 'Places' AS SELECT count(*) n FROM user_recs");
    requireLists(true);
    shell.sh("reelhouse schedule --input input --sql-dir sql --effort quick").ok();
    shell.sh(NIGHT).ok();
    published = tables();
    shell.sh("echo 900000,1,4.0,1500000000 >> input/ratings.csv").ok();
  }

  @Test
  void eachFailsAndPublishesNothingAndARetryTakesOverWhatPassed() throws IOException {
    shell.sh("cp input/ratings.csv whole && head -n 400 whole > input/ratings.csv").ok();
    assertThat(failure(NIGHT)).contains("4,000", "399", "--allow-shrink");
    shell.sh("cp whole input/ratings.csv").ok();

    assertThat(failure("REELHOUSE_JAVA_OPTS=-Xmx300m reelhouse run --input input"))
        .contains("-Xmx");

    requireLists(false);
    shell.sh("echo 1,1,many,1 >> input/ratings.csv").ok();
    assertThat(failure(NIGHT)).contains("user_recs, check \"some\"");

    requireLists(true);
    assertThat(shell.sh(NIGHT).ok())
        .contains("Took over load", "Took over build", "Took over train", "Built your listed")
        .contains("Warning: 1 bad row of ratings");
    PublishedRows rows = PublishedRows.local(shell);
    assertThat(rows.rows("ratings")).hasSize(4001);
    assertThat(rows.lines("listed")).containsExactly("[" + rows.rows("user_recs").size() + "]");
    assertThat(shell.sh("reelhouse run").err()).contains("would replace the rows");
  }

  @Test
  void norDoesAWorseModelOrASignalOrAReadOnlyFolder() throws InterruptedException {
    String key = " --conf spark.hadoop.fs.azure.account.key.shop=hush";
    assertThat(failure("reelhouse run --input input --model mean" + key))
        .contains("clearly worse", "--allow-worse");
    assertThat(PublishedRows.local(shell).lines("runs").toString())
        .contains("key.shop=***")
        .doesNotContain("hush");
    assertThat(failure("reelhouse schedule --input input" + key))
        .contains("no secret")
        .doesNotContain("hush");

    Shell.Running running =
        shell.start("reelhouse", "run", "--input", "input").reach("Reading the split");
    running.process().destroy();
    assertThat(running.await().err().lines().filter(line -> !line.startsWith("[")))
        .singleElement()
        .asString()
        .contains("Stopped by", "Nothing was published");
    assertThat(tables()).isEqualTo(published);

    // Root may write anywhere, so a file stands in the way of the temporary folder.
    shell.sh("rm -r reelhouse-data/tmp && touch reelhouse-data/tmp").ok();
    assertThat(shell.sh("reelhouse recommend --user 1").quietly()).contains("movieId");
    assertThat(failure("reelhouse build")).contains("read-only", "--data-dir");
  }

  /** Gives the one line of the message. */
  private String failure(String command) {
    Shell.Result result = shell.sh(command);
    assertThat(result.status()).as(result.out()).isIn(1, 2);
    assertThat(result.out()).doesNotContain("Published");
    assertThat(tables()).isEqualTo(published);
    assertThat(result.err().lines().filter(line -> !line.startsWith("["))).hasSize(1);
    return result.err().strip().replaceFirst("(?s).*\n", "");
  }

  private void requireLists(boolean some) throws IOException {
    Files.writeString(
        shell.folder().resolve("sql/user_recs.some.sql"),
        "SELECT sign(count(*)) measured, " + (some ? 1 : 0) + " expected FROM user_recs");
  }

  private Map<String, TableVersion> tables() {
    Map<String, TableVersion> tables =
        new TreeMap<>(PublishedRows.local(shell).snapshot().tables());
    tables.keySet().removeIf(table -> table.matches("runs|check_results"));
    return tables;
  }
}
