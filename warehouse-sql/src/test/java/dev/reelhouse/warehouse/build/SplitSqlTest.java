package dev.reelhouse.warehouse.build;

import static dev.reelhouse.warehouse.write.TestWarehouse.rating;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.testing.SharedSpark;
import dev.reelhouse.warehouse.write.Schema;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.XXH64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded property tests: each split equals a plain sort of the same rows. */
class SplitSqlTest {
  private static final long SEED = 7;

  @ParameterizedTest
  @EnumSource(Split.class)
  void equalsAPlainSortForAnySizeTiesOrderAndPartitionCount(Split split) {
    Random random = new Random(split.ordinal());
    // Size, and the number of distinct times: from all tied to none.
    int[][] shapes = {{0, 1}, {1, 1}, {2, 1}, {5, 2}, {100, 1}, {100, 4}, {333, 2000}};
    for (int[] shape : shapes) {
      List<Row> ratings = ratings(random, shape[0], shape[1]);
      // In doubles, 0.29 * 100 falls short of 29.
      BigDecimal ratio = BigDecimal.valueOf(shape[0] == 100 ? 29 : 1 + random.nextInt(99), 2);
      GivenRows sql = given(split, ratio, ratings, 1 + random.nextInt(7));

      List<Row> training = plainSplit(split, ratio, ratings);
      List<Row> test = new ArrayList<>(ratings);
      test.removeAll(training);
      assertThat(sql.table("trainingData").collectAsList())
          .containsExactlyInAnyOrderElementsOf(training);
      assertThat(sql.table("testData").collectAsList()).containsExactlyInAnyOrderElementsOf(test);
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "RANDOM")
  void trainsOnRowsWithNoTimeAndCutsTheOthersAsWithoutThem(Split split) {
    BigDecimal ratio = new BigDecimal("0.6");
    List<Row> timed = ratings(new Random(1), 50, 20);
    // User 99 has no other rating, and so no cut of their own.
    List<Row> untimed =
        List.of(rating(1, 900, 3, null), rating(1, 901, 3, null), rating(99, 1, 3, null));
    List<Row> training = new ArrayList<>(plainSplit(split, ratio, timed));
    training.addAll(untimed);

    GivenRows sql =
        given(split, ratio, Stream.concat(timed.stream(), untimed.stream()).toList(), 2);

    assertThat(sql.table("trainingData").collectAsList())
        .containsExactlyInAnyOrderElementsOf(training);
    assertThat(sql.failedChecks("trainingData")).isEmpty();
    assertThat(sql.failedChecks("testData")).isEmpty();
  }

  @Test
  void oneRowDoesNotDecideTheDefaultSplit() {
    assertThat(Split.byDefault(1000, 1)).isEqualTo(Split.TIME);
    assertThat(Split.byDefault(400, 600)).isEqualTo(Split.TIME);
    assertThat(Split.byDefault(1, 1000)).isEqualTo(Split.RANDOM);
    assertThat(Split.byDefault(0, 1)).isEqualTo(Split.RANDOM);
  }

  @Test
  void checksCatchALeakAndALoss() {
    List<Row> ratings = List.of(rating(1, 1, 3, 1L), rating(1, 2, 3, 2L), rating(1, 3, 3, 3L));
    GivenRows sql =
        given(Split.TIME, new BigDecimal("0.7"), ratings, 1)
            .given("trainingData", "userId, movieId, rating, `timestamp`", "(1L, 1L, 3D, 1L)")
            .given("testData", "userId, movieId, rating, `timestamp`", "(1L, 1L, 3D, 1L)");

    assertThat(sql.failedChecks("testData")).singleElement().asString().contains("shared with");
    assertThat(sql.failedChecks("trainingData"))
        .containsExactly(
            "trainingData, check \"rows at the train ratio\": measured 1, expected 2",
            "trainingData, check \"rows with testData\": measured 2, expected 3");
  }

  private static GivenRows given(Split split, BigDecimal ratio, List<Row> ratings, int partitions) {
    BuildOptions options = new BuildOptions(split, ratio, null, SEED);
    GivenRows sql = new GivenRows(SharedSpark.session(), options.parameters(split, 0, false));
    sql.spark.conf().set("spark.sql.shuffle.partitions", partitions);
    for (String table : List.of("events", "event_kinds")) {
      sql.given(table, sql.spark.createDataFrame(List.<Row>of(), Schema.builtIn().columns(table)));
    }
    return sql.given(
        "ratings",
        sql.spark
            .createDataFrame(ratings, Schema.builtIn().columns("ratings"))
            .repartition(partitions));
  }

  private static List<Row> ratings(Random random, int size, int times) {
    List<Row> ratings = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      ratings.add(rating(random.nextInt(9), i, 3, (random.nextInt(times) - 1) * 400_000L));
    }
    Collections.shuffle(ratings, random);
    return ratings;
  }

  private static List<Row> plainSplit(Split split, BigDecimal ratio, List<Row> ratings) {
    Comparator<Row> order =
        Comparator.<Row>comparingLong(row -> split == Split.RANDOM ? hash(row) : row.getLong(3))
            .thenComparingLong(row -> row.getLong(0))
            .thenComparingLong(row -> split == Split.LAST ? crc(row) : 0)
            .thenComparingLong(row -> row.getLong(1));
    return ratings.stream()
        .collect(Collectors.groupingBy(row -> split.isByUser() ? row.getLong(0) : 0L))
        .values()
        .stream()
        .flatMap(
            group ->
                group.stream()
                    .sorted(order)
                    .limit(
                        split == Split.LAST
                            ? group.size() - 1
                            : ratio.multiply(BigDecimal.valueOf(group.size())).longValue()))
        .toList();
  }

  /** Spark's xxhash64 starts from 42 and feeds each hash to the next column as its seed. */
  private static long hash(Row row) {
    return XXH64.hashLong(row.getLong(1), XXH64.hashLong(row.getLong(0), XXH64.hashLong(SEED, 42)));
  }

  private static long crc(Row row) {
    CRC32 crc = new CRC32();
    crc.update((row.getLong(0) + "," + row.getLong(1)).getBytes(UTF_8));
    return crc.getValue();
  }
}
