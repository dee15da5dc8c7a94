package dev.reelhouse.warehouse.write;

import static dev.reelhouse.warehouse.write.TestWarehouse.rating;
import static dev.reelhouse.warehouse.write.TestWarehouse.stage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.testing.MetastoreListener;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.CheckResult;
import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.WarehouseFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;

@Slow
class RunTest {
  private static final String RATINGS = "SELECT rating FROM $.ratings";

  private final TestWarehouse db = new TestWarehouse();

  @Test
  void publishesCommentedParquetTablesThatReadWithAndWithoutSpark() {
    db.load(rating(1, 10, 4.5, 100L));

    assertThat(db.query("SELECT * FROM $.ratings")).containsExactly("1,10,4.5,100");
    assertThat(String.join("\n", db.query("DESCRIBE FORMATTED $.ratings")))
        .contains("userId,bigint,The user who rated", "ParquetHiveSerDe", "the latest rating");
    List<Double> scanned = new ArrayList<>();
    db.warehouse.snapshot().scan("ratings", row -> scanned.add(row.getDouble("rating", 0)));
    assertThat(scanned).containsExactly(4.5);
    assertThat(db.query("SELECT outcome FROM $.check_results WHERE checkName LIKE '%in movies'"))
        .containsExactly("warned");
  }

  @Test
  void amendsATableAndChecksTheNewRowsAgainstTheCarriedOnes() {
    db.load(rating(1, 10, 1, 100L));
    addRatingOf(2);
    assertThat(db.query("SELECT userId FROM $.ratings")).containsExactlyInAnyOrder("1", "2");

    assertThatThrownBy(() -> addRatingOf(1)).hasMessageContaining("repeated or null key");
    assertThat(db.query("SELECT count(*) FROM $.ratings")).containsExactly("2");
  }

  private void addRatingOf(long user) {
    db.write(
        draft -> {
          draft.revise(
              "ratings",
              List.of(),
              db.spark.createDataFrame(
                  List.of(rating(user, 10, 5, 200L)), draft.schema().columns("ratings")),
              all -> all.where("userId = " + user));
          return draft.audit();
        });
  }

  @Test
  void rollsBackTheLastCommandAndThenItself() {
    db.load(rating(1, 10, 1, 100L));
    assertThatThrownBy(() -> db.rollBack())
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("no version before");
    db.load(rating(1, 10, 2, 100L));
    db.write(
        draft -> {
          stage(draft, "ratings", rating(1, 10, 3, 100L));
          stage(draft, "links", RowFactory.create(10L, "0000001", null));
          return draft.audit();
        });

    db.rollBack();
    assertThat(db.query(RATINGS)).containsExactly("2.0");
    assertThat(db.query("SHOW TABLES IN $ LIKE 'links'")).isEmpty();
    assertThat(db.query("SELECT command FROM $.runs ORDER BY runId"))
        .containsExactly("test", "test", "test", "rollback");

    db.rollBack();
    assertThat(db.query(RATINGS)).containsExactly("3.0");
    assertThat(db.query("SELECT imdbId FROM $.links")).containsExactly("0000001");
  }

  @Test
  void failedCheckKeepsTheOldRowsAndTheRollbackTarget() {
    db.load(rating(1, 10, 1, 100L));
    db.load(rating(1, 10, 2, 100L));

    assertThatThrownBy(() -> db.load(rating(1, 10, 3, 1L), rating(1, 10, 4, 2L)))
        .hasMessageContaining("Cannot publish ratings")
        .hasMessageContaining("repeated or null key (userId, movieId)\": measured 1, expected 0");

    assertThat(db.query(RATINGS)).containsExactly("2.0");
    assertThat(db.query("SELECT outcome FROM $.runs ORDER BY runId")).endsWith("failed");
    db.rollBack();
    assertThat(db.query(RATINGS)).containsExactly("1.0");
  }

  @Test
  @Thorough
  void findsOneRepeatedKeyInALargeTable() {
    Dataset<Row> large =
        db.spark
            .range(600_000)
            .selectExpr("xxhash64(id) userId", "id movieId", "3 rating", "id `timestamp`");
    Function<Dataset<Row>, List<CheckResult>> load =
        rows ->
            db.write(
                draft -> {
                  draft.stage("ratings", rows);
                  return draft.audit();
                });

    assertThat(load.apply(large)).isNotEmpty().noneMatch(CheckResult::blocks);
    assertThatThrownBy(() -> load.apply(large.union(large.where("movieId = 7"))))
        .hasMessageContaining("key (userId, movieId)\": measured 1, expected 0");
  }

  @Test
  void finishesASwitchThatStoppedAfterItsCommit() {
    db.load(rating(1, 10, 1, 100L));
    db.load(rating(1, 10, 2, 100L));
    MetastoreListener.beforeEachChange(
        db.warehouse.database(),
        table -> {
          throw new IllegalStateException("Down");
        });
    db.rollBack();
    MetastoreListener.beforeEachChange(db.warehouse.database(), table -> {});
    assertThat(db.query(RATINGS)).containsExactly("2.0");

    db.recover();

    assertThat(db.query(RATINGS)).containsExactly("1.0");
  }

  @Test
  void stepIsCurrentOnlyWhileItsInputsAndItsTablesStay() {
    db.load(rating(1, 10, 1, 100L));
    db.write(
        draft -> {
          draft
              .steps()
              .record(
                  "load",
                  "monday",
                  () -> {
                    stage(draft, "ratings", rating(1, 10, 2, 100L));
                    draft.audit();
                    return List.of();
                  });
          return null;
        });

    assertThat(db.<Boolean>write(draft -> draft.steps().doneIn("load", "monday").isPresent()))
        .isTrue();
    assertThat(db.<Boolean>write(draft -> draft.steps().doneIn("load", "tuesday").isPresent()))
        .isFalse();
    db.rollBack();
    assertThat(db.<Boolean>write(draft -> draft.steps().doneIn("load", "monday").isPresent()))
        .isFalse();
  }

  @Test
  void leavesATableOfSomeoneElseAlone() {
    db.query("CREATE DATABASE $");
    db.query("CREATE TABLE $.ratings STORED AS PARQUET AS SELECT 'mine' AS rating");

    assertThatThrownBy(() -> db.load(rating(1, 10, 1, 100L)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("Reelhouse did not create");
    assertThat(db.query(RATINGS)).containsExactly("mine");
  }

  @Test
  void refusesASecondWriter() {
    assertThatThrownBy(() -> db.write(draft -> db.load(rating(1, 10, 1, 100L))))
        .hasMessageContaining("another command holds its lock");
    assertThat(db.warehouse.snapshot().tables()).doesNotContainKey("ratings");
  }

  @Test
  void refusesALaterFormat() throws IOException {
    WarehouseFiles files = WarehouseFiles.of(db.warehouse);
    try (OutputStream out = files.fs().create(files.manifests().file(1))) {
      out.write(("{\"format\": " + (Manifest.FORMAT + 1) + "}").getBytes(UTF_8));
    }

    assertThatThrownBy(db.warehouse::snapshot)
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("format version " + (Manifest.FORMAT + 1));
  }
}
