package dev.reelhouse.cli.erasure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.versions.KeptVersions;
import java.io.IOException;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;

/** Erases users on a local disk, and searches every file of the data folder for them. */
@Thorough
class ForgetIT extends ForgetDrill {
  private static final String MODEL =
      " --model als --rank 2 --iterations 2 --lambda 0.1 --allow-worse";

  private final Configuration hadoop = new Configuration();

  @Override
  Configuration hadoop() {
    return hadoop;
  }

  @Override
  Warehouse warehouse() {
    Path folder = new Path(shell.folder().resolve("reelhouse-data/warehouse").toUri());
    return Warehouse.at(hadoop, folder, DATABASE);
  }

  @Test
  void nothingOfAUserStaysOrComesBack() throws IOException, InterruptedException {
    shell = Shell.in("forget ");
    assertThat(shell.run(words("forget --user 1")).err()).contains("there is no warehouse");
    fill();
    String id = LEAVERS.get(0);
    Traces first = tracesOf(id);
    assertThat(String.join("\n", holding(first)))
        .contains("ratings/", "user_keys/", "rejected_rows/", "runs/", "user_recs/", "user_stats/")
        .contains("user_attributes/", "split_cuts/", "logs/");
    // The reports of earlier releases name the users of their sample lists.
    String shown = "member-7";
    write("reelhouse-data/reports/" + DATABASE + "-old.html", "<h4>User " + shown + "</h4>");
    Traces sampled = tracesOf(shown);
    write("ids.txt", "\uFEFF" + id + "\r\n\r\nnobody-yet\r\n");

    String printed = reelhouse("forget --users-file ids.txt --user " + shown);

    assertThat(printed)
        .containsPattern("tags +2 +0 +0")
        .contains("kept out from now on: nobody-yet\n", "deleted 1 report.", "Site: not reached");
    assertErased(first);
    assertErased(sampled);
    assertThat(new PublishedRows(warehouse().snapshot()).lines("rejected_rows"))
        .anyMatch(row -> row.contains(LEAVERS.get(1) + ",superb"));

    trainAndRollBack(first);
    surviveKills();
    reelhouse("load --force --input first");
    assertErased(first);

    Files.delete(
        java.nio.file.Path.of(warehouse().root().toUri()).resolve("_reelhouse/erasure.key"));
    assertThat(shell.run(words("load --input first --force")).err()).contains("key is missing");
    assertErased(first);
  }

  /** Leaves two kept runs, and the first leaver's id in {@code runs} and in a log. */
  private void fill() throws IOException {
    writeInput();
    write(
        "sql/user_stats.sql",
        "CREATE TABLE user_stats (userId BIGINT COMMENT 'A user', n BIGINT COMMENT 'Their ratings')"
            + " COMMENT 'Counts' AS SELECT userId, count(*) AS n FROM ratings GROUP BY userId");
    reelhouse("load --input first");
    reelhouse("run --append --input second --sql-dir sql --split user-time" + MODEL);
    String file = LEAVERS.get(0) + "/ratings.csv";
    write(file, "movieId,userId,rating,timestamp\n1," + LEAVERS.get(0) + ",superb,1\n");
    assertThat(shell.run(words("load --append --input " + file)).status()).isEqualTo(2);
    assertThat(shell.run(words("load --input gone/" + file)).err()).contains(LEAVERS.get(0));
  }

  private void trainAndRollBack(Traces user) throws IOException {
    assertThat(reelhouse("train" + MODEL)).doesNotContain("Skipped train");
    assertThat(reelhouse("build")).doesNotContain("Skipped");
    PublishedRows rows = new PublishedRows(warehouse().snapshot());
    assertThat(
            rows.rows("movie_stats").stream()
                .mapToInt(row -> Integer.parseInt(row.get("ratingCount")))
                .sum())
        .isEqualTo(rows.rows("ratings").size());
    reelhouse("rollback --to " + KeptVersions.of(warehouse()).retention().runs().get(0).runId());
    assertErased(user);
  }

  private void surviveKills() throws IOException, InterruptedException {
    Traces early = tracesOf(LEAVERS.get(1));
    kill(shell.start(words("forget --user " + early.id())).reach("] Searching"));
    assertCountsAreRight();
    killAfterTheCommit(early.id());
    assertThat(new PublishedRows(warehouse().snapshot()).rows("runs"))
        .filteredOn(run -> run.get("command").equals("forget"))
        .hasSize(1);
    assertHiveReadsEveryTable();
    assertThat(reelhouse("forget --user " + early.id())).contains("Erased from the tables before");
    assertErased(early);
  }
}
