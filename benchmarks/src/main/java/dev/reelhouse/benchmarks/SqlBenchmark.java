package dev.reelhouse.benchmarks;

import dev.reelhouse.benchmarks.harness.Bench;
import dev.reelhouse.benchmarks.harness.Comparison;
import dev.reelhouse.benchmarks.harness.Rounds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sql", description = "A query of the embedded warehouse, against another checkout.")
final class SqlBenchmark implements Callable<Integer> {
  private static final String HEAP = "4g";
  private static final String QUERY = "SELECT * FROM top_rated_movies";

  @Parameters(paramLabel = "DIR", description = "A data set, such as ml-latest-small.")
  Path input = Path.of("");

  @Option(names = "--against", required = true, paramLabel = "CHECKOUT", description = "The peer.")
  Path against = Path.of("");

  @Mixin Rounds rounds = new Rounds();

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Bench ours = new Bench();
        Bench peer = new Bench(against)) {
      for (Bench side : List.of(ours, peer)) {
        side.reelhouse(HEAP, "load", "--input", input.toAbsolutePath().toString());
        side.reelhouse(HEAP, "build");
      }
      Comparison queries = new Comparison("sql", "the other checkout");
      for (int round = 0; round < rounds.count; round++) {
        queries.add(ours.reelhouse(HEAP, "sql", QUERY), peer.reelhouse(HEAP, "sql", QUERY));
      }
      queries.print();
    }
    return 0;
  }
}
