package dev.reelhouse.cli.faults.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.testing.Released;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.retention.KeptRun;
import dev.reelhouse.warehouse.versions.KeptVersions;
import dev.reelhouse.warehouse.write.Run;
import dev.reelhouse.warehouse.write.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.TreeSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The first write to a released warehouse of an earlier format version, killed at the first and
 * last of each kind of step.
 */
@Thorough
class MigrationIT {
  @TempDir java.nio.file.Path folder;
  private final SparkSession spark = FaultSequences.newSession();
  private int copies;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void bothVersionsStayWholeAndTheNextWriteMigrates(int format) throws IOException {
    Warehouse original = unpack(format);
    List<KeptRun> runs = KeptVersions.of(original).retention().runs();
    assertThat(runs)
        .map(run -> run.command() + " " + run.ratings())
        .containsExactly("run 1500", "run 2000");
    List<String> latest = new PublishedRows(original.snapshot()).lines("ratings");
    assertThat(original.snapshot().formatVersion()).isEqualTo(format);
    Writer whole = rollBack(original, runs.get(0), null);
    List<String> earlier = new PublishedRows(original.snapshot()).lines("ratings");
    assertThat(earlier).hasSize(1500);

    for (String step : new TreeSet<>(whole.steps().keySet())) {
      for (int time : new TreeSet<>(List.of(1, whole.steps().get(step)))) {
        Warehouse warehouse = unpack(format);
        rollBack(warehouse, runs.get(0), new Writer.Plan(Fault.KILL, step, time, true));

        Snapshot left = warehouse.snapshot();
        assertThat(new PublishedRows(left).lines("ratings"))
            .as(step)
            .isEqualTo(left.formatVersion() == format ? latest : earlier);
        rollBack(warehouse, runs.get(1), null);
        assertThat(warehouse.snapshot().formatVersion()).isEqualTo(4);
        assertThat(new PublishedRows(warehouse.snapshot()).lines("ratings"))
            .as(step)
            .isEqualTo(latest);
        assertThat(KeptVersions.of(warehouse).retention().runs())
            .startsWith(runs.get(0), runs.get(1));
        assertThat(Reader.table(spark, "movielens", "ratings").inputFiles())
            .hasSameSizeAs(warehouse.snapshot().files("ratings"))
            .allMatch(file -> file.contains("copy" + copies + "/"));
      }
    }
  }

  /** At the time of the fixture's runs, so that they do not expire. */
  private Writer rollBack(Warehouse warehouse, KeptRun target, Writer.Plan plan)
      throws IOException {
    Writer writer = new Writer(LocalSequencesIT.disk(), plan, () -> {});
    Warehouse watched = writer.open(spark, warehouse.root().getParent(), warehouse.database());
    try {
      new Run(spark, watched, Schema.builtIn(), Progress.SILENT)
          .timedBy(Clock.fixed(Instant.ofEpochSecond(target.endedAt()), ZoneOffset.UTC))
          .rollBack(target.runId(), "", draft -> {});
    } catch (Exception e) {
      if (!writer.wasStruck()) {
        throw e;
      }
    }
    return writer;
  }

  private Warehouse unpack(int format) throws IOException {
    java.nio.file.Path copy = Files.createDirectory(folder.resolve("copy" + ++copies));
    Released.unpack("format-" + format + "/warehouse.zip", copy);
    return Warehouse.at(
        new Configuration(), new Path(copy.resolve("warehouse").toUri()), "movielens");
  }
}
