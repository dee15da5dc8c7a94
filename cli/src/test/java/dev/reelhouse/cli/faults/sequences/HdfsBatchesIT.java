package dev.reelhouse.cli.faults.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.SharedSandbox;
import dev.reelhouse.etl.SiteEvents;
import dev.reelhouse.testing.SharedSpark;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.write.Run;
import dev.reelhouse.warehouse.write.Schema;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What batches do to a table on HDFS that is too large to copy for each. */
@Thorough
@Execution(ExecutionMode.SAME_THREAD)
class HdfsBatchesIT {
  private final SparkSession spark = SharedSpark.session().newSession();
  private final Instant start = Instant.now();
  private Warehouse warehouse;
  private long arrival;

  @Test
  void newRatingsComeAtOnceAndChangesTogether() {
    SharedSandbox.shell();
    Path folder = new Path(SharedSandbox.hadoop().get("fs.defaultFS"), "/batches");
    warehouse = Warehouse.at(spark.sparkContext().hadoopConfiguration(), folder, "batches");
    run(0)
        .write(
            "load",
            "",
            draft -> {
              draft.stage(
                  "ratings",
                  spark
                      .range(600_000)
                      .selectExpr(
                          "id + 10 userId", "xxhash64(id) movieId", "3 rating", "id `timestamp`"));
              return draft.audit();
            });
    List<Path> loaded = warehouse.snapshot().files("ratings");

    batch(1, event(1, 1.0, 100), event(2, 2.0, 100));
    assertThat(warehouse.snapshot().files("ratings")).containsAll(loaded);
    batch(2, event(1, 1.5, 200));
    assertThat(ratings()).containsExactly("1,1.5", "2,2.0");

    Path copy = warehouse.snapshot().files("ratings").get(0);
    batch(3, event(1, 4.0, 300), event(2, null, 300), event(3, 3.0, 300));
    batch(4, event(1, 5.0, 300));
    batch(16);
    assertThat(ratings()).containsExactly("1,1.5", "2,2.0", "3,3.0");
    assertThat(warehouse.snapshot().files("ratings")).contains(copy);
    assertThat(SiteEvents.areWaiting(warehouse.snapshot())).isTrue();

    batch(18);
    assertThat(ratings()).containsExactly("1,5.0", "3,3.0");
    assertThat(SiteEvents.areWaiting(warehouse.snapshot())).isFalse();
    assertThat(new PublishedRows(warehouse.snapshot()).rows("rejected_rows"))
        .map(row -> row.get("rawText"))
        .containsExactlyInAnyOrder("1,7,1.0,100", "1,7,1.5,200", "1,7,4.0,300", "2,7,2.0,100");
  }

  private Row event(long user, Double rating, long time) {
    return RowFactory.create(user, 7L, rating, time, arrival++);
  }

  private void batch(int minute, Row... events) {
    run(minute).writeBatch(draft -> Operations.stream(draft, List.of(events)));
  }

  private Run run(int minute) {
    return new Run(spark, warehouse, Schema.builtIn(), Progress.SILENT)
        .timedBy(Clock.fixed(start.plusSeconds(60L * minute), ZoneOffset.UTC));
  }

  private List<String> ratings() {
    return spark
        .sql("SELECT userId, rating FROM batches.ratings WHERE userId < 10 ORDER BY 1")
        .collectAsList()
        .stream()
        .map(row -> row.mkString(","))
        .toList();
  }
}
