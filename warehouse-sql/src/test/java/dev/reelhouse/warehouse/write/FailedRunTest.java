package dev.reelhouse.warehouse.write;

import static dev.reelhouse.warehouse.write.TestWarehouse.rating;
import static dev.reelhouse.warehouse.write.TestWarehouse.stage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.testing.Slow;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.WarehouseFiles;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;

/** What a run that fails leaves behind. */
@Slow
class FailedRunTest {
  private static final String RATINGS = "SELECT rating FROM $.ratings";

  private final TestWarehouse db = new TestWarehouse();
  private final WarehouseFiles files = WarehouseFiles.of(db.warehouse);

  @Test
  void nothingIsPublishedAndARetryTakesOverTheStepThatPassed() {
    db.load(rating(1, 10, 1, 100L));
    failAfterLoading();

    assertThat(db.query(RATINGS)).containsExactly("1.0");
    assertThat(db.query("SELECT outcome, published FROM $.runs ORDER BY runId"))
        .endsWith("failed,");
    assertThat(db.<Optional<String>>write(draft -> draft.steps().recall("option", String.class)))
        .isEmpty();
    assertThat(takeOver("other input")).isEmpty();

    assertThat(takeOver("input")).isPresent();
    assertThat(db.query(RATINGS)).containsExactly("2.0");
    assertThat(db.<Optional<String>>write(draft -> draft.steps().doneIn("load", "input")))
        .isPresent();
    assertThat(db.<List<String>>write(draft -> draft.steps().warnings("load")))
        .containsExactly("A bad row.");
    db.rollBack();
    assertThat(db.query(RATINGS)).containsExactly("1.0");
  }

  @Test
  void itsWorkIsRemovedOnceATableChanges() throws IOException {
    db.load(rating(1, 10, 1, 100L));
    String failed = failAfterLoading();
    assertThat(files.fs().exists(files.folder("ratings", failed))).isTrue();

    db.run(Schema.builtIn())
        .writeBatch(
            draft -> {
              draft.append("ratings", List.of(rating(2, 10, 3, 100L)));
              draft.audit();
            });

    assertThat(files.fs().exists(files.folder("ratings", failed))).isFalse();
    assertThat(takeOver("input")).isEmpty();
    assertThat(db.query(RATINGS)).containsExactlyInAnyOrder("1.0", "3.0");
  }

  @Test
  void aSecondDatabaseAtTheSameLocationIsRefused() {
    db.load(rating(1, 10, 1, 100L));
    Warehouse other = Warehouse.atLocation(new Configuration(), db.warehouse.root(), "other");
    Run writer = new Run(db.spark, other, Schema.builtIn(), Progress.SILENT);

    assertThatThrownBy(other::snapshot)
        .hasMessageContaining("holds the tables of " + db.warehouse.database());
    assertThatThrownBy(() -> writer.write("test", "", Draft::runId))
        .isInstanceOf(RefusedException.class);
    assertThatThrownBy(writer::recover).isInstanceOf(RefusedException.class);
    assertThat(db.query("SELECT count(*) FROM $.runs")).containsExactly("1");
  }

  private Optional<String> takeOver(String inputs) {
    return db.write(draft -> draft.steps().takeOver("load", inputs));
  }

  /** Gives the run's id. */
  private String failAfterLoading() {
    assertThatThrownBy(
            () ->
                db.write(
                    draft -> {
                      draft.steps().remember("option", "value");
                      draft
                          .steps()
                          .record(
                              "load",
                              "input",
                              () -> {
                                stage(draft, "ratings", rating(1, 10, 2, 100L));
                                draft.audit();
                                return List.of("A bad row.");
                              });
                      throw new OutOfMemoryError("In the next step");
                    }))
        .isInstanceOf(OutOfMemoryError.class);
    return db.warehouse.snapshot().version("runs").runId();
  }
}
