package dev.reelhouse.cli.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A small input, and what the main job makes of it on this machine with its own Spark. */
public final class SmallJob {
  public static final String ALS = " --model als --rank 4 --iterations 3 --lambda 0.1 ";

  private static final Set<String> EXACT_LAYERS = Set.of("base", "statistics", "split");
  private static final Map<String, PublishedRows> EXPECTED = new HashMap<>();
  private static Path input;

  private SmallJob() {}

  /** 20,000 ratings. */
  public static synchronized Path input() {
    if (input == null) {
      Shell shell = Shell.temporary("input");
      shell.sh("reelhouse generate --ratings 20000 --output small").ok();
      input = shell.folder().resolve("small");
    }
    return input;
  }

  /** Holds a database against a run with the same options of training. */
  public static void assertSameResults(PublishedRows actual, String training) {
    PublishedRows expected = expected(training);
    assertThat(actual.snapshot().tables().keySet())
        .isEqualTo(expected.snapshot().tables().keySet());
    expected
        .snapshot()
        .tables()
        .forEach(
            (table, version) -> {
              if (EXACT_LAYERS.contains(version.layer())) {
                assertThat(actual.lines(table)).as(table).isEqualTo(expected.lines(table));
              }
            });
    assertThat(expected.rows("model_metrics"))
        .filteredOn(row -> !row.get("metric").equals("fitSeconds"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(
                        value(actual.metric(row.get("model"), row.get("slice"), row.get("metric"))))
                    .isCloseTo(value(row), within(1e-5)));
    List<Double> factors = factors(expected);
    assertThat(factors(actual))
        .isNotEmpty()
        .zipSatisfy(factors, (got, wanted) -> assertThat(got).isCloseTo(wanted, within(1e-3)));
  }

  private static synchronized PublishedRows expected(String training) {
    return EXPECTED.computeIfAbsent(
        training,
        options -> {
          Shell shell = Shell.in("expected");
          shell.sh("reelhouse run --input " + input() + options).ok();
          return PublishedRows.local(shell);
        });
  }

  /** Every number of the movies' side of the model, in the order of the movies. */
  private static List<Double> factors(PublishedRows tables) {
    return tables.lines("movie_factors").stream()
        .flatMap(line -> Stream.of(line.split("[\\[\\], ]+")))
        .filter(number -> !number.isEmpty())
        .map(Double::valueOf)
        .toList();
  }

  private static double value(Map<String, String> metric) {
    return Double.parseDouble(metric.get("value"));
  }
}
