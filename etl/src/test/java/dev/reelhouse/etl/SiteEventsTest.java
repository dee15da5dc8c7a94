package dev.reelhouse.etl;

import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.testing.Slow;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.SiteUsers;
import dev.reelhouse.warehouse.write.Run;
import dev.reelhouse.warehouse.write.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
@Thorough
class SiteEventsTest {
  private static final String RATINGS = "SELECT * FROM ratings";

  @TempDir Path folder;
  private final Database database = new Database();
  private final Run writer =
      new Run(database.spark, database.warehouse, Schema.builtIn(), Progress.SILENT);

  @Test
  void theLaterEventWinsInAnyOrderAndSurvivesALoad() throws IOException {
    Files.writeString(
        folder.resolve("ratings.csv"), "1,1,3,100\n1,2,3,100\n1,3,3,100\n1,4,3,100\n");
    database.load(folder);
    String first =
        "(1, 1, 5, 200, 0), (1, 2, NULL, 200, 1), (1, 3, 1, 50, 2), (7, 1, 2, 300, 3), (7, 1, 4, 300, 4)";
    stream(first);
    stream("(1, 2, 4, 150, 5), (7, 1, 1, 299, 6), " + first);
    List<String> expected = List.of("1;1;5.0;200", "1;3;3.0;100", "1;4;3.0;100", "7;1;4.0;300");

    assertThat(database.query(RATINGS)).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(database.query("SELECT rawText FROM rejected_rows"))
        .containsExactlyInAnyOrder(
            "1,1,3.0,100",
            "1,2,3.0,100",
            "1,3,1.0,50",
            "7,1,2.0,300",
            "1,2,4.0,150",
            "7,1,1.0,299");
    assertThat(database.query("SELECT * FROM tags")).containsExactly("7;1;it's|good;300");
    assertThat(database.warehouse.snapshot().files("ratings")).hasSize(1);

    database.load(folder);
    assertThat(database.query(RATINGS)).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(database.query("SELECT * FROM tags")).hasSize(1);
  }

  @Test
  @Thorough
  void aBatchLeavesTheLastLoadAsTheOneToRollBack() throws IOException {
    database.load(Files.writeString(folder.resolve("ratings.csv"), "1,1,3,100\n"));
    database.load(Files.writeString(folder.resolve("ratings.csv"), "2,2,3,100\n"));
    stream("(7, 1, 4, 300, 0)");

    writer.rollBack(null, "", SiteEvents::restore);

    assertThat(database.query(RATINGS)).containsExactlyInAnyOrder("1;1;3.0;100", "7;1;4.0;300");
  }

  @Test
  @Thorough
  void aBatchTooLargeForTheDriverGivesTheSame() throws IOException {
    Path file = Files.writeString(folder.resolve("ratings.csv"), "1,1,3,100\n50000,1,3,100\n");
    database.load(file);
    Dataset<Row> events =
        database
            .spark
            .range(12_000)
            .selectExpr(
                "id DIV 2 userId",
                "1L movieId",
                "double(id % 2) rating",
                "200L timestamp",
                "id arrival");
    Dataset<Row> noTags =
        database.spark.createDataFrame(List.<Row>of(), Schema.builtIn().columns("site_tags"));
    String totals = "SELECT count(*), sum(rating) FROM ratings";

    writer.writeBatch(draft -> SiteEvents.add(draft, events, noTags));
    assertThat(database.query(totals)).containsExactly("6001;6003.0");
    assertThat(database.query("SELECT count(*) FROM rejected_rows")).containsExactly("6001");

    writer.writeBatch(
        draft -> SiteEvents.add(draft, events.withColumn("movieId", lit(2L)), noTags));
    database.load(file);
    assertThat(database.query(totals)).containsExactly("12001;12003.0");
  }

  @Test
  void aRemovedUserStaysOutThroughLateEventsAndARollback() throws IOException {
    long leaver = SiteUsers.id(1);
    long stayer = SiteUsers.id(2);
    String events =
        "(%d, 1, 4, 300, 0), (%1$d, 1, 2, 200, 1), (%d, 1, 5, 300, 2), (%2$d, 1, 1, 200, 3)"
            .formatted(leaver, stayer);
    database.load(Files.writeString(folder.resolve("ratings.csv"), "1,1,3,100\n"));
    stream(events);
    database.load(Files.writeString(folder.resolve("ratings.csv"), "2,2,3,100\n"));

    writer.writeBatch(draft -> SiteEvents.removeUsers(draft, Set.of(leaver)));
    stream(events);
    assertThat(database.query(RATINGS))
        .containsExactlyInAnyOrder("2;2;3.0;100", stayer + ";1;5.0;300");
    assertThat(SiteEvents.removedUsers(database.warehouse.snapshot())).containsExactly(leaver);

    writer.rollBack(null, "", SiteEvents::restore);
    assertThat(database.query(RATINGS))
        .containsExactlyInAnyOrder("1;1;3.0;100", stayer + ";1;5.0;300");
    assertThat(database.query("SELECT rawText FROM rejected_rows"))
        .containsExactly(stayer + ",1,1.0,200");
  }

  private void stream(String values) {
    Dataset<Row> ratings =
        database.spark.sql(
            "SELECT bigint(u) userId, bigint(m) movieId, double(r) rating, bigint(t) timestamp, bigint(a) arrival FROM VALUES "
                + values
                + " AS events(u, m, r, t, a)");
    Dataset<Row> tags =
        database.spark.sql("SELECT 7L userId, 1L movieId, \"it's|good\" tag, 300L timestamp");
    assertThat(writer.writeBatch(draft -> SiteEvents.add(draft, ratings, tags))).isTrue();
  }
}
