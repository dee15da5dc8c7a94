package dev.reelhouse.cli.faults.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.warehouse.ParquetFiles;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.retention.KeptRun;
import dev.reelhouse.warehouse.versions.KeptVersions;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.filter2.predicate.FilterApi;
import org.apache.parquet.io.api.Binary;
import org.apache.spark.sql.SparkSession;

/** Holds the stored tables against the expected ones. */
final class Observer {
  private static final Duration GRACE = Duration.ofHours(1);

  private final SparkSession spark;
  private final Warehouse warehouse;
  private final ExpectedTables expected;
  private final List<SlowQuery> slowQueries = new ArrayList<>();

  /** One that has listed its files, through Hive and through the manifest, and read none. */
  private record SlowQuery(Instant start, List<Path> files, Snapshot snapshot, List<Rating> rows) {}

  Observer(SparkSession spark, Warehouse warehouse, ExpectedTables expected) {
    this.spark = spark;
    this.warehouse = warehouse;
    this.expected = expected;
  }

  boolean hasSucceeded(String runId) {
    Snapshot snapshot = warehouse.snapshot();
    List<String> outcomes = new ArrayList<>();
    if (runId != null && snapshot.tables().containsKey("runs")) {
      snapshot.scan(
          "runs",
          FilterApi.eq(FilterApi.binaryColumn("runId"), Binary.fromString(runId)),
          run -> outcomes.add(run.getString("outcome", 0)));
    }
    assertThat(outcomes).as("rows of run %s", runId).hasSizeLessThan(2);
    return outcomes.contains("succeeded");
  }

  void checkManifest(Instant now) throws IOException {
    Snapshot snapshot = warehouse.snapshot();
    assertThat(rows(snapshot, "ratings")).as("ratings").isEqualTo(expected.now().ratings());
    assertThat(rows(snapshot, "trainingData", "testData"))
        .as("the split")
        .isEqualTo(expected.now().split());
    assertThat(rows(snapshot, "site_ratings")).as("site_ratings").isEqualTo(expected.site());
    assertThat(KeptVersions.of(warehouse).retention().runs())
        .map(KeptRun::runId)
        .containsAll(expected.kept(now));

    slowQueries.removeIf(query -> query.start().plus(GRACE).isBefore(now));
    for (SlowQuery query : slowQueries) {
      assertThat(read(query.files())).as("a slow query in Hive").isEqualTo(query.rows());
      assertThat(rows(query.snapshot(), "ratings")).as("a slow scan").isEqualTo(query.rows());
    }
  }

  /** Also begins a slow query. */
  void checkHive(Instant now) {
    Snapshot snapshot = warehouse.snapshot();
    String database = warehouse.database();
    assertThat(spark.sql("SHOW TABLES IN " + database).collectAsList())
        .map(table -> table.getString(1))
        .containsExactlyInAnyOrderElementsOf(
            snapshot.tables().keySet().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList());
    List<Path> files = hiveFiles("ratings");
    assertThat(read(files)).as("ratings in Hive").isEqualTo(expected.now().ratings());
    for (String table : List.of("runs", "site_ratings", "trainingData")) {
      if (snapshot.tables().containsKey(table)) {
        List<Group> rows = new ArrayList<>();
        scan(hiveFiles(table), rows::add);
        assertThat(rows).as("%s in Hive", table).hasSize((int) snapshot.version(table).rowCount());
      }
    }
    if (slowQueries.size() > 2) {
      slowQueries.remove(2);
    }
    slowQueries.add(new SlowQuery(now, files, snapshot, expected.now().ratings()));
  }

  private List<Path> hiveFiles(String table) {
    return Stream.of(Reader.table(spark, warehouse.database(), table).inputFiles())
        .map(file -> new Path(URI.create(file)))
        .toList();
  }

  private List<Rating> read(List<Path> files) {
    List<Rating> rows = new ArrayList<>();
    scan(files, row -> rows.add(Rating.of(row)));
    return Rating.sorted(rows.stream());
  }

  private void scan(List<Path> files, Consumer<Group> rows) {
    ParquetFiles parquet = new ParquetFiles(spark.sparkContext().hadoopConfiguration());
    files.forEach(file -> parquet.scan(file, columns -> columns, FilterCompat.NOOP, rows));
  }

  private static List<Rating> rows(Snapshot snapshot, String... tables) {
    List<Rating> rows = new ArrayList<>();
    long recorded = 0;
    for (String table : tables) {
      if (snapshot.tables().containsKey(table)) {
        snapshot.scan(table, row -> rows.add(Rating.of(row)));
        recorded += snapshot.version(table).rowCount();
      }
    }
    assertThat(rows).as("the recorded count of %s", tables[0]).hasSize((int) recorded);
    return Rating.sorted(rows.stream());
  }
}
