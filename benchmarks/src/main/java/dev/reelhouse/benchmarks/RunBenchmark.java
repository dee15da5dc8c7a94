package dev.reelhouse.benchmarks;

import dev.reelhouse.benchmarks.harness.Bench;
import dev.reelhouse.benchmarks.harness.Comparison;
import dev.reelhouse.benchmarks.harness.Rounds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Times whole processes: {@code run} against {@link BareRun}, and {@code recommend} against a
 * {@code sql} query for the same list.
 */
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
    List<String> run = new ArrayList<>(List.of("run", "--input", folder));
    if (!model.isEmpty()) {
      run.addAll(List.of("--model", model));
    }
    Comparison runs = new Comparison("run", "bare Spark");
    Comparison lists = new Comparison("recommend", "sql");
    for (int round = 0; round < rounds.count; round++) {
      try (Bench bench = new Bench()) {
        bench.prepareLauncher();
        runs.add(
            bench.reelhouse(HEAP, run.toArray(String[]::new)),
            bench.java(HEAP, BareRun.class, folder, bench.resolve("bare").toString()));
        lists.add(
            bench.reelhouse(HEAP, "recommend", "--user", "1"),
            bench.reelhouse(HEAP, "sql", "SELECT * FROM user_recs WHERE userId = 1"));
      }
    }
    runs.print();
    lists.print();
    return 0;
  }
}
