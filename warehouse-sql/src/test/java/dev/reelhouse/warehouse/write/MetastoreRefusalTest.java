package dev.reelhouse.warehouse.write;

import static dev.reelhouse.warehouse.write.TestWarehouse.rating;
import static dev.reelhouse.warehouse.write.TestWarehouse.stage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.testing.MetastoreListener;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.hive.conf.HiveConf;
import org.apache.hadoop.hive.metastore.HiveMetaStoreClient;
import org.apache.hadoop.hive.metastore.api.FieldSchema;
import org.apache.hadoop.hive.metastore.api.Table;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class MetastoreRefusalTest {
  private static final String RATINGS = "SELECT rating FROM $.ratings";

  @TempDir Path folder;
  private final TestWarehouse db = new TestWarehouse();

  @Test
  void aLongCommentIsRefusedWithItsLineBeforeAnyWork() {
    assertThatThrownBy(() -> ownTable("\n  id INT,\n  n INT COMMENT '" + "x".repeat(300) + "'"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("mine.sql", "line 3", "300 characters", "256");
  }

  @Test
  void aTypeThatHiveLacksIsNeverCommitted() throws IOException {
    assertNeverCommitted("n INTERVAL DAY");
  }

  /** The metastore tries for twenty seconds. */
  @Test
  @Thorough
  void norIsWhatItsDatabaseHasNoRoomFor() throws IOException {
    assertNeverCommitted("n".repeat(800) + " INT");
  }

  private void assertNeverCommitted(String column) throws IOException {
    Schema schema = ownTable(column);

    assertThatThrownBy(
            () ->
                db.run(schema)
                    .write(
                        "build",
                        "",
                        draft -> {
                          stage(draft, "mine");
                          return draft.audit();
                        }))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("mine.sql", "metastore");
    assertThat(db.warehouse.snapshot().tables()).doesNotContainKey("mine");
    assertThat(db.query("SHOW TABLES IN $")).hasSize(2);
  }

  @Test
  void aRefusedTableIsNamedAndHoldsUpNothingElse() {
    MetastoreListener.beforeEachChange(
        db.warehouse.database(),
        table -> {
          if (table.equals("links")) {
            throw new IllegalStateException("Not on this cluster");
          }
        });
    db.load(rating(1, 10, 1, 100L));

    assertThatThrownBy(
            () ->
                db.write(
                    draft -> {
                      stage(draft, "links", RowFactory.create(10L, "0000001", null));
                      stage(draft, "ratings", rating(1, 10, 2, 100L));
                      return draft.audit();
                    }))
        .hasMessageContainingAll("links", "Not on this cluster");
    assertThat(db.query(RATINGS)).containsExactly("2.0");

    db.recover();
    db.load(rating(1, 10, 3, 100L));
    assertThat(db.query(RATINGS)).containsExactly("3.0");
    db.rollBack();
    assertThat(db.query(RATINGS)).containsExactly("2.0");
    assertThat(db.warnings).hasSize(3).allMatch(warning -> warning.contains("links"));

    MetastoreListener.beforeEachChange(db.warehouse.database(), table -> {});
    db.recover();
    assertThat(db.query("SELECT imdbId FROM $.links")).containsExactly("0000001");
  }

  @Test
  void aTableThatSparkCannotReadIsNoHindrance() throws Exception {
    db.load(rating(1, 10, 1, 100L));
    createUnionTable("theirs");
    createUnionTable("links");

    db.load(rating(1, 10, 2, 100L));

    assertThat(db.query(RATINGS)).containsExactly("2.0");
    assertThatThrownBy(() -> db.write(draft -> stage(draft, "links")))
        .hasMessageContaining("Reelhouse did not create");
  }

  /** With Hive's own client, as beeline would. */
  private void createUnionTable(String name) throws Exception {
    HiveMetaStoreClient hive =
        new HiveMetaStoreClient(
            new HiveConf(db.spark.sparkContext().hadoopConfiguration(), HiveConf.class));
    try {
      Table table = hive.getTable(db.warehouse.database(), "runs");
      table.setTableName(name);
      table.setParameters(new HashMap<>(Map.of("EXTERNAL", "TRUE")));
      table.getSd().setLocation(folder.resolve(name).toUri().toString());
      table.getSd().setCols(List.of(new FieldSchema("either", "uniontype<int,string>", null)));
      hive.createTable(table);
    } finally {
      hive.close();
    }
  }

  private Schema ownTable(String columns) throws IOException {
    Files.writeString(
        folder.resolve("mine.sql"), "CREATE TABLE mine (" + columns + ") COMMENT 'Mine'");
    return Schema.including(List.of(folder));
  }
}
