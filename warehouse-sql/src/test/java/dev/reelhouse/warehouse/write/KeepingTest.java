package dev.reelhouse.warehouse.write;

import static dev.reelhouse.warehouse.write.TestWarehouse.rating;
import static dev.reelhouse.warehouse.write.TestWarehouse.stage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.testing.MetastoreListener;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.retention.KeptRun;
import dev.reelhouse.warehouse.versions.KeptVersions;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;

@Slow
class KeepingTest {
  private static final String RATINGS = "SELECT rating FROM $.ratings";

  private final TestWarehouse db = new TestWarehouse();
  private final WarehouseFiles files = WarehouseFiles.of(db.warehouse);

  @Test
  void aRunStaysForSevenDaysAfterTheNextWhateverTheBatches() throws IOException {
    String first = load(1);
    db.pass(Duration.ofDays(30));
    String second = load(2);
    load(3);
    batch(4);
    db.pass(Duration.ofDays(7).minusMinutes(5));
    batch(5);

    db.rollBackTo(first);
    assertThat(db.query(RATINGS)).containsExactly("1.0");
    db.rollBack();
    assertThat(db.query(RATINGS)).containsExactly("5.0");
    assertThat(kept())
        .map(KeptRun::command)
        .containsExactly("test", "test", "test", "rollback", "rollback");

    db.pass(Duration.ofHours(2));
    batch(6);
    assertThatThrownBy(() -> db.rollBackTo(second))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("status --versions");
    assertThat(kept()).hasSize(3);
    assertThat(folders()).doesNotContain(second).hasSize(4);
  }

  @Test
  void aQueryKeepsItsFilesForAnHourHoweverLittleIsKept() throws IOException {
    db.run(Schema.builtIn()).keeping(Duration.ZERO).write("test", "", Draft::runId);
    String first = load(1);
    Snapshot slow = db.warehouse.snapshot();
    load(2);
    load(3);
    db.pass(Duration.ofMinutes(55));
    load(4);

    List<Double> read = new ArrayList<>();
    slow.scan("ratings", row -> read.add(row.getDouble("rating", 0)));
    assertThat(read).containsExactly(1.0);
    assertThat(kept()).hasSize(2);

    db.pass(Duration.ofMinutes(6));
    batch(5);
    assertThat(folders()).doesNotContain(first);
    db.rollBack();
    assertThat(db.query(RATINGS)).containsExactly("3.0");
  }

  @Test
  void theHourBeginsWhenTheMetastoreLeavesAFolder() throws IOException {
    batch(1);
    String read = folders().get(0);
    MetastoreListener.beforeEachChange(
        db.warehouse.database(),
        table -> {
          throw new IllegalStateException("Down");
        });
    batch(2);
    db.pass(Duration.ofDays(1));
    MetastoreListener.beforeEachChange(db.warehouse.database(), table -> {});
    db.recover();

    batch(3);

    assertThat(folders()).contains(read);
  }

  @Test
  void aUsersCopyOfATableIsNoGarbage() throws IOException {
    Path copy = files.folder("ratings_backup", "20200101T000000.000Z");
    Path abandoned = files.folder("links", copy.getName());
    files.fs().mkdirs(copy);
    files.fs().mkdirs(abandoned);

    load(1);

    assertThat(files.fs().exists(copy)).isTrue();
    assertThat(files.fs().exists(abandoned)).isFalse();
  }

  @Test
  void aDeletedTableHasToBeReplacedOrGivenUp() throws IOException {
    Row[] three = {rating(1, 10, 1, 100L), rating(2, 10, 1, 100L), rating(3, 10, 1, 100L)};
    db.load(three);
    String first = db.warehouse.snapshot().version("ratings").runId();
    Function<Draft, Object> append =
        draft -> List.of(draft.append("ratings", List.of(rating(4, 10, 2, 100L))), draft.audit());
    files.fs().delete(new Path(files.root(), "ratings"), true);

    assertThatThrownBy(() -> db.write(append))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("missing from ratings", "--allow-shrink");
    assertThat(db.warehouse.snapshot().version("ratings").runId()).isEqualTo(first);
    db.load(three);
    assertThat(db.query(RATINGS)).hasSize(3);

    db.write(append);
    files.fs().delete(db.warehouse.snapshot().files("ratings").get(0), false);
    files.fs().delete(new Path(files.root(), "runs"), true);
    assertThatThrownBy(() -> db.write(Draft::runId)).hasMessageContaining("missing from ratings");
    db.run(Schema.builtIn()).allowingShrink(true).write("test", "", append);

    assertThat(db.query(RATINGS)).containsExactly("2.0");
    assertThatThrownBy(() -> db.rollBackTo(first)).hasMessageContainingAll("ratings", "is gone");
    assertThat(db.query(RATINGS)).containsExactly("2.0");
  }

  @Test
  void oldBatchesLeaveTheHistoryAndCommandsStay() {
    List<Row> runs = new ArrayList<>();
    List<Row> checks = new ArrayList<>();
    for (int i = 100; i < 250; i++) {
      String runId = "20200101T000000." + i + "Z";
      runs.add(
          RowFactory.create(
              runId, i == 100 ? "load" : "stream", "", 0L, 0.0, "succeeded", null, "", false));
      checks.add(RowFactory.create(runId, "ratings", "rows", 0.0, 0.0, "passed"));
    }
    // The run's own record joins these rows in its folders.
    db.write(
        draft ->
            List.of(
                draft.stage("runs", runs), draft.stage("check_results", checks), draft.audit()));

    batch(1);

    for (String table : List.of("runs", "check_results")) {
      assertThat(db.query("SELECT runId FROM $." + table + " WHERE runId < '2021'"))
          .hasSize(101)
          .contains("20200101T000000.100Z", "20200101T000000.150Z");
    }
  }

  private String load(double rating) {
    db.load(rating(1, 10, rating, 100L));
    return db.warehouse.snapshot().version("ratings").runId();
  }

  private void batch(double rating) {
    boolean published =
        db.run(Schema.builtIn())
            .writeBatch(
                draft -> {
                  stage(draft, "ratings", rating(1, 10, rating, 100L));
                  draft.audit();
                });
    assertThat(published).isTrue();
  }

  private List<KeptRun> kept() throws IOException {
    return KeptVersions.of(db.warehouse).retention().runs();
  }

  private List<String> folders() throws IOException {
    return files.list(new Path(files.root(), "ratings")).stream()
        .map(folder -> folder.getPath().getName())
        .toList();
  }
}
