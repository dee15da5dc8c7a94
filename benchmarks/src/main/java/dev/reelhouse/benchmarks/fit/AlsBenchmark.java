package dev.reelhouse.benchmarks.fit;

import dev.reelhouse.benchmarks.harness.Bench;
import dev.reelhouse.benchmarks.harness.Rounds;
import dev.reelhouse.datasets.Generator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Times {@code als} against MLlib's ALS. Both fit rank 64 for 10 iterations to the same generated
 * ratings, each in its own JVM with a 4 GB heap, and are scored on a held-out twentieth. MLlib runs
 * with several block counts and values of λ, and its best result of each kind counts. It needs
 * OpenBLAS for its full speed.
 */
@Command(
    name = "als",
    description = "`als` against MLlib's ALS on generated ratings: rank 64, 10 iterations, 4 GB.")
public final class AlsBenchmark implements Callable<Integer> {
  @Mixin Rounds rounds = new Rounds();

  @Option(
      names = "--ratings",
      split = ",",
      defaultValue = "1000000,3000000,10000000",
      description = "Sizes to fit; MLlib runs on the last. Default: ${DEFAULT-VALUE}")
  List<Long> sizes = new ArrayList<>();

  @Option(
      names = "--peers",
      split = ",",
      defaultValue = "2:0.05,4:0.07,10:0.035",
      description =
          "MLlib's runs, as blocks:lambda. Its best time and its best RMSE count."
              + " Default: ${DEFAULT-VALUE}")
  List<String> peers = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    for (int i = 0; i < sizes.size(); i++) {
      try (Bench bench = new Bench()) {
        String folder = bench.resolve("data").toString();
        long withTest = sizes.get(i) * AlsRun.TEST_EVERY / (AlsRun.TEST_EVERY - 1);
        Generator.write(bench.resolve("data"), withTest, Generator.DEFAULT_SEED);
        bench.java(AlsRun.HEAP, AlsRun.class, folder, "prepare");
        System.out.printf(Locale.ROOT, "About %,d training ratings%n", sizes.get(i));
        measure(bench, folder, i == sizes.size() - 1 ? peers : List.of());
      }
    }
    return 0;
  }

  private void measure(Bench bench, String folder, List<String> others)
      throws IOException, InterruptedException {
    Map<String, List<AlsRun.Result>> runs = new LinkedHashMap<>();
    for (int round = 0; round < rounds.count; round++) {
      for (String side : Stream.concat(Stream.of("als"), others.stream()).toList()) {
        runs.computeIfAbsent(side, first -> new ArrayList<>()).add(run(bench, folder, side));
      }
    }
    List<AlsRun.Result> medians =
        runs.values().stream().map(side -> Rounds.median(side, AlsRun.Result::fit)).toList();
    if (!others.isEmpty()) {
      compare(medians.get(0), medians.subList(1, medians.size()));
    }
  }

  private static AlsRun.Result run(Bench bench, String folder, String side)
      throws IOException, InterruptedException {
    AlsRun.Result result = AlsRun.start(bench, folder, side);
    System.out.printf(
        Locale.ROOT,
        "  %-14s fit %6.1f s (CPU %6.1f), top 10 %5.1f s (CPU %5.1f), RMSE %.4f; %s%n",
        side.equals("als") ? side : "MLlib " + side,
        result.fit(),
        result.fitCpu(),
        result.top(),
        result.topCpu(),
        result.rmse(),
        result.remark());
    return result;
  }

  private static void compare(AlsRun.Result ours, List<AlsRun.Result> theirs) {
    System.out.printf(
        Locale.ROOT,
        "Against MLlib's best: fit %.1f times as fast (by CPU %.1f), top 10 %.1f times (by CPU"
            + " %.1f), RMSE %.4f against %.4f%n",
        least(theirs, AlsRun.Result::fit) / ours.fit(),
        least(theirs, AlsRun.Result::fitCpu) / ours.fitCpu(),
        least(theirs, AlsRun.Result::top) / ours.top(),
        least(theirs, AlsRun.Result::topCpu) / ours.topCpu(),
        ours.rmse(),
        least(theirs, AlsRun.Result::rmse));
  }

  private static double least(List<AlsRun.Result> results, ToDoubleFunction<AlsRun.Result> value) {
    return results.stream().mapToDouble(value).min().orElseThrow();
  }
}
