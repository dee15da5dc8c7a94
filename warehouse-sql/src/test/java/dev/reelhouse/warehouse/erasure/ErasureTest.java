package dev.reelhouse.warehouse.erasure;

import static dev.reelhouse.warehouse.write.TestWarehouse.rating;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.ParquetFiles;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.build.BuildOptions;
import dev.reelhouse.warehouse.versions.KeptVersions;
import dev.reelhouse.warehouse.versions.ReplacedFiles;
import dev.reelhouse.warehouse.write.Run;
import dev.reelhouse.warehouse.write.Schema;
import dev.reelhouse.warehouse.write.TestWarehouse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Thorough
class ErasureTest {
  private static final long ANN = 4_815_162_342_000_777L;

  private final TestWarehouse test = new TestWarehouse();
  private final WarehouseFiles files = WarehouseFiles.of(test.warehouse);
  private final Path root = Path.of(files.root().toUri());

  @Test
  void aShortNumberGoesFromOwnTablesAndTheSplitAndOtherRowsWithItsDigitsStay(@TempDir Path sql)
      throws IOException {
    Files.writeString(
        sql.resolve("viewers.sql"),
        """
        CREATE TABLE viewers (
          viewer INT COMMENT 'A user', n BIGINT COMMENT 'A count', none ARRAY<INT> COMMENT 'Empty',
          day DATE COMMENT 'A day', price DECIMAL(20, 2) COMMENT 'A price', at TIMESTAMP COMMENT 'A time')
        COMMENT 'Viewers' AS
        SELECT userId AS viewer, count(*) AS n, array() AS none, DATE '1500-01-02' + 400000 AS day,
          1.5 AS price, TIMESTAMP '2020-01-01 10:00:00' AS at FROM ratings GROUP BY userId
        """);
    Files.writeString(
        sql.resolve("fans.sql"),
        """
        CREATE TABLE fans (movieId BIGINT COMMENT 'A movie', best ARRAY<STRUCT<userId: BIGINT>> COMMENT 'Fans')
        COMMENT 'Fans' AS SELECT movieId, array(struct(max(userId) AS userId)) AS best
        FROM ratings WHERE userId <= movieId GROUP BY movieId
        """);
    Files.writeString(
        sql.resolve("total.sql"),
        "CREATE TABLE total (n BIGINT COMMENT 'A count') COMMENT 'All' AS SELECT 4 AS n FROM ratings LIMIT 1");
    // Five users rate five movies each, in turn. So the time split is cut at user 4's first row.
    test.load(
        LongStream.range(0, 25)
            .mapToObj(i -> rating(i / 5 + 1, i % 5 + 1, 3, 1_000_000 + i))
            .toArray(Row[]::new));
    test.build(Schema.including(List.of(sql)), BuildOptions.DEFAULTS);
    List<String> viewers = test.query("SELECT * FROM $.viewers WHERE viewer <> 4");
    assertThat(test.query("SELECT userId FROM $.split_cuts")).containsExactly("4");

    ErasureSummary summary = forget(test.run(Schema.builtIn()), "004", "77");

    assertThat(summary.notFound()).containsExactly("77");
    assertThat(summary.tables()).contains(new ErasureSummary.Table("ratings", 5, 0, 0));
    assertThat(summary.notReached()).singleElement().asString().contains(": fans, total.");
    assertThat(fresh("viewers", "*")).isEqualTo(viewers).hasSize(4);
    assertThat(fresh("fans", "movieId")).containsExactlyInAnyOrder("1", "2", "3", "5");
    assertThat(fresh("total", "n")).containsExactly("4");
    assertThat(fresh("ratings", "count(*), count_if(userId = 4), count_if(movieId = 4)"))
        .containsExactly("20,0,4");
    assertThat(fresh("split_cuts", "split, sortKey, userId")).containsExactly("time,1000015,-1");
    assertThat(fresh("testData", "DISTINCT userId")).containsExactly("5");
    assertThat(fresh("runs", "options")).contains("2 ids");
    assertCountsAreRight();
    ForgottenUsers forgotten = ForgottenUsers.of(test.warehouse.snapshot());
    assertThat(Stream.of("4", "5", "77").filter(forgotten::contains)).containsExactly("4", "77");
    test.build(Schema.builtIn(), BuildOptions.DEFAULTS);
    assertThat(fresh("movie_stats", "sum(ratingCount)")).containsExactly("20");
  }

  @Test
  void everyKeptVersionIsErasedAndStillSharesItsFiles() throws IOException {
    loadAnn();
    Path first = Path.of(test.warehouse.snapshot().files("ratings").get(0).toUri());
    test.write(
        draft -> {
          draft.revise("ratings", List.of(), frame(rating(2, 1, 1, 9L)), all -> all);
          return draft.audit();
        });
    assertThat(Files.getAttribute(first, "unix:nlink")).isEqualTo(2);

    ErasureSummary summary = forget(test.run(Schema.builtIn()), Long.toString(ANN));

    assertThat(summary.tables()).contains(new ErasureSummary.Table("ratings", 1, 0, 1));
    assertThat(Files.getAttribute(first, "unix:nlink")).isEqualTo(2);
    assertAnnIsGone();
    test.rollBack();
    assertThat(fresh("ratings", "userId")).containsExactly("1");
    assertThat(ForgottenUsers.of(test.warehouse.snapshot()).contains("ann-lee")).isTrue();
    assertThat(People.of(test.warehouse.snapshot(), List.of("ann-lee")).numbers())
        .containsExactly(ANN);
    assertThat(forget(test.run(Schema.builtIn()), "ann-lee").erasedBefore())
        .containsExactly("ann-lee");
  }

  @Test
  void theNextCommandFinishesAnErasureThatDiedAfterItsCommit() throws IOException {
    for (boolean reader : List.of(true, false)) {
      loadAnn();
      InstantSource dying =
          () -> {
            if (ReplacedFiles.arePending(files.published())) {
              throw new AssertionError();
            }
            return Instant.now();
          };
      Clock clock = dying.withZone(ZoneOffset.UTC);
      assertThatThrownBy(() -> forget(test.run(Schema.builtIn()).timedBy(clock), "ann-lee"))
          .isInstanceOf(AssertionError.class);
      assertThat(fresh("runs", "command")).doesNotContain("forget");
      assertThat(fresh("ratings", "userId")).hasSize(2);

      if (reader) {
        test.run(Schema.builtIn()).recover();
      } else {
        test.write(draft -> true);
      }

      assertThat(ReplacedFiles.arePending(files.published())).isFalse();
      assertAnnIsGone();
    }
  }

  @Test
  void withoutTheRightKeyNobodyCanBeToldApart() throws IOException {
    loadAnn();
    forget(test.run(Schema.builtIn()), "ann-lee");
    Path key = root.resolve("_reelhouse/erasure.key");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(key)))
        .isEqualTo("rw-------");

    Files.writeString(key, "0".repeat(64));
    assertThatThrownBy(() -> ForgottenUsers.of(test.warehouse.snapshot()))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("is not the key");
    Files.delete(key);
    assertThatThrownBy(() -> forget(test.run(Schema.builtIn()), "1"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("erasure.key is missing");

    FileUtils.deleteDirectory(root.resolve(ForgottenUsers.TABLE).toFile());
    test.run(Schema.builtIn()).allowingShrink(true).write("load", "", draft -> true);
    forget(test.run(Schema.builtIn()), "ann-lee");
    assertThat(ForgottenUsers.of(test.warehouse.snapshot()).contains("ann-lee")).isTrue();
  }

  private void loadAnn() {
    test.run(Schema.builtIn())
        .write(
            "load",
            "--input ann-lee.csv",
            draft -> {
              draft.stage(
                  "user_keys",
                  List.of(RowFactory.create(ANN, "ann-lee"), RowFactory.create(1L, "1")));
              draft.stage("ratings", List.of(rating(ANN, 1, 4, 5L), rating(1, 1, 2, 6L)));
              return draft.audit();
            });
  }

  private org.apache.spark.sql.Dataset<Row> frame(Row row) {
    return test.spark.createDataFrame(List.of(row), Schema.builtIn().columns("ratings"));
  }

  private static ErasureSummary forget(Run writer, String... ids) {
    return Erasure.run(writer, List.of(ids), (table, file, text) -> List.of(), Progress.SILENT);
  }

  /** Queries Hive's table, as a session that has not listed its files before. */
  private List<String> fresh(String table, String columns) {
    test.query("REFRESH TABLE $." + table);
    return test.query("SELECT " + columns + " FROM $." + table);
  }

  private void assertAnnIsGone() throws IOException {
    List<String> rows = new ArrayList<>();
    try (Stream<Path> all = Files.walk(root)) {
      all.filter(file -> file.toString().endsWith(".parquet"))
          .forEach(
              file ->
                  new ParquetFiles(files.hadoop())
                      .scan(
                          new org.apache.hadoop.fs.Path(file.toUri()),
                          columns -> columns,
                          FilterCompat.NOOP,
                          row -> rows.add(row.toString())));
    }
    assertThat(rows)
        .isNotEmpty()
        .noneMatch(row -> row.contains("ann-lee") || row.contains("" + ANN));
    assertCountsAreRight();
  }

  private void assertCountsAreRight() throws IOException {
    List<Snapshot> states =
        new ArrayList<>(KeptVersions.snapshotsOf(test.warehouse, "ratings").values());
    states.add(test.warehouse.snapshot());
    states.add(files.snapshot(files.published().previous()));
    for (Snapshot state : states) {
      state
          .tables()
          .forEach(
              (table, version) -> {
                List<Object> rows = new ArrayList<>();
                state.scan(table, rows::add);
                assertThat(rows).as(table).hasSize((int) version.rowCount());
              });
    }
  }
}
