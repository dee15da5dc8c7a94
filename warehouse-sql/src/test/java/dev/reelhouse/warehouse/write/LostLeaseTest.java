package dev.reelhouse.warehouse.write;

import static dev.reelhouse.warehouse.write.TestWarehouse.rating;
import static dev.reelhouse.warehouse.write.TestWarehouse.stage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.testing.MetastoreListener;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.lease.LostLeaseException;
import dev.reelhouse.warehouse.lease.WriteLease;
import java.io.File;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;

/** Tests a writer that is paused while another takes over, forced by deleting the lock file. */
@Slow
class LostLeaseTest {
  private static final String RATINGS = "SELECT rating FROM $.ratings";

  private final TestWarehouse db = new TestWarehouse();
  private final WarehouseFiles files = WarehouseFiles.of(db.warehouse);

  @Test
  void itCanNeitherCommitNorRemove() throws IOException {
    db.load(rating(1, 10, 1, 100L));
    try (WriteLease frozen = WriteLease.take(files, Clock.systemUTC(), Progress.SILENT)) {
      Manifest seen = files.published();
      overtake(2);
      Manifest latest = files.published();
      Path published = db.warehouse.snapshot().files("ratings").get(0).getParent();

      // The next writer has pruned the manifest whose number the frozen one would take.
      assertThat(files.fs().exists(files.manifests().file(seen.sequence() + 1))).isFalse();
      assertThatThrownBy(() -> frozen.commit(seen)).isInstanceOf(LostLeaseException.class);
      assertThatThrownBy(() -> frozen.remove(published)).isInstanceOf(LostLeaseException.class);
      assertThat(files.published()).isEqualTo(latest);
    }
    assertThat(db.query(RATINGS)).containsExactly("2.0");
  }

  @Test
  void itsCommandFailsAndSaysWhy() {
    assertThatThrownBy(
            () ->
                db.write(
                    draft -> {
                      stage(draft, "ratings", rating(1, 10, 1, 100L));
                      draft.audit();
                      overtake(2);
                      return true;
                    }))
        .hasMessageContainingAll("lost its lock", "published nothing");
    assertThat(db.query(RATINGS)).containsExactly("2.0");
  }

  @Test
  void itsSwitchIsRefusedEvenIfItIsOnItsWayAlready() {
    db.load(rating(1, 10, 1, 100L));
    List<String> changed = new ArrayList<>();
    MetastoreListener.beforeEachChange(
        db.warehouse.database(),
        table -> {
          if (table.equals("ratings")) {
            MetastoreListener.beforeEachChange(db.warehouse.database(), other -> {});
            overtake(3);
            MetastoreListener.beforeEachChange(db.warehouse.database(), changed::add);
          }
        });

    db.load(rating(1, 10, 2, 100L));

    assertThat(db.query(RATINGS)).containsExactly("3.0");
    assertThat(changed).as("changes that had to be made good").isEmpty();
    assertThat(db.warnings).singleElement().asString().contains("taken over");
  }

  private void overtake(double rating) {
    new File(new Path(files.stateFolder(), "writer.lock").toUri()).delete();
    for (int i = 0; i < 2; i++) {
      new Run(db.spark.newSession(), db.warehouse, Schema.builtIn(), Progress.SILENT)
          .write(
              "test",
              "",
              draft -> {
                stage(draft, "ratings", rating(1, 10, rating, 100L));
                return draft.audit();
              });
    }
    db.spark.catalog().refreshTable(db.warehouse.database() + ".ratings");
  }
}
