package dev.reelhouse.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 19, 57, 999, 1_001, 20_000})
  void writesExactlyTheRatingsAskedForWithNoPairTwice(long count) throws IOException {
    Generator.write(folder, count, count);

    assertThat(ratings().stream().map(row -> row[0] + "," + row[1]).distinct().count())
        .isEqualTo(count);
    assertThat(ratings()).hasSize((int) count);
  }

  @Test
  void theSeedDecidesEveryByte() throws IOException {
    Generator.write(folder, 5_000, 1);
    String first = Files.readString(folder.resolve("ratings.csv"));
    Generator.write(folder, 5_000, 2);
    assertThat(Files.readString(folder.resolve("ratings.csv"))).isNotEqualTo(first);
    Generator.write(folder, 5_000, 1);
    assertThat(Files.readString(folder.resolve("ratings.csv"))).isEqualTo(first);
  }

  @Test
  void looksLikeMovieLens() throws IOException {
    Generator.write(folder, 100_000, 1);
    List<String[]> ratings = ratings();

    assertThat(ratings.stream().map(row -> row[2]).distinct()).hasSize(10);
    assertThat(
            ratings.stream().mapToDouble(row -> Double.parseDouble(row[2])).average().orElseThrow())
        .isBetween(3.3, 3.7);
    long[] byUser = counts(ratings, 0);
    assertThat(byUser[0]).isGreaterThanOrEqualTo(20);
    assertThat(byUser[byUser.length - 1]).isGreaterThan(10 * byUser[byUser.length / 2]);
    long[] byMovie = counts(ratings, 1);
    assertThat(byMovie[byMovie.length - 1]).isGreaterThan(10 * byMovie[byMovie.length / 2]);
  }

  @Test
  void hasTheProportionsOfTheLargeReleases() {
    assertThat(Proportions.of(10_000_000))
        .isEqualTo(new Proportions(10_000_000, 69_878, 10_681, 95_580));
    assertThat(Proportions.of(25_000_000))
        .isEqualTo(new Proportions(25_000_000, 162_541, 62_423, 1_093_360));
  }

  @Test
  void neverOverwritesRealData() throws IOException {
    Files.writeString(folder.resolve("ratings.csv"), "mine");

    assertThatThrownBy(() -> Generator.write(folder, 10, 1))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("ratings.csv, which was not generated");
    assertThat(folder.resolve("ratings.csv")).hasContent("mine");
  }

  private List<String[]> ratings() throws IOException {
    return Files.readAllLines(folder.resolve("ratings.csv")).stream()
        .skip(1)
        .map(line -> line.split(","))
        .toList();
  }

  private static long[] counts(List<String[]> rows, int column) {
    return rows.stream()
        .collect(Collectors.groupingBy(row -> row[column], Collectors.counting()))
        .values()
        .stream()
        .mapToLong(count -> count)
        .sorted()
        .toArray();
  }
}
