package dev.reelhouse.benchmarks;

import dev.reelhouse.benchmarks.harness.Bench;
import dev.reelhouse.benchmarks.harness.Rounds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "`run` against a bare Spark program, and `recommend` against `sql`.")
final class RunBenchmark implements Callable<Integer> {
  private static final String HEAP = "4g";

  @Parameters(paramLabel = "DIR", description = "A CSV release, such as ml-latest-small.")
  Path input = Path.of("");

  @Mixin Rounds rounds = new Rounds();

  @Option(names = "--model", description = "Passed on to `run`.")
  String model = "";

  @Override
  public Integer call() throws IOException, InterruptedException {
    String folder = input.toAbsolutePath().toString();
    double[][] seconds = new double[4][rounds.count];
    for (int round = 0; round < rounds.count; round++) {
      try (Bench bench = new Bench()) {
        seconds[0][round] =
            model.isEmpty()
                ? bench.reelhouse(HEAP, "run", "--input", folder)
                : bench.reelhouse(HEAP, "run", "--input", folder, "--model", model);
        seconds[1][round] =
            bench.java(HEAP, BareRun.class, folder, bench.resolve("bare").toString());
        seconds[2][round] = bench.reelhouse(HEAP, "recommend", "--user", "1");
        seconds[3][round] =
            bench.reelhouse(HEAP, "sql", "SELECT * FROM user_recs WHERE userId = 1");
      }
    }
    compare("run", seconds[0], "bare Spark", seconds[1]);
    compare("recommend", seconds[2], "sql", seconds[3]);
    return 0;
  }

  private static void compare(String name, double[] ours, String peerName, double[] peer) {
    System.out.printf(
        Locale.ROOT,
        "%s %.1f s, %s %.1f s: ratio %.2f%n",
        name,
        median(ours),
        peerName,
        median(peer),
        median(ours) / median(peer));
  }

  private static double median(double[] values) {
    return Rounds.median(Arrays.stream(values).boxed().toList(), Double::doubleValue);
  }
}
