package dev.reelhouse.benchmarks;

import dev.reelhouse.benchmarks.accuracy.AccuracyBenchmark;
import dev.reelhouse.benchmarks.fit.AlsBenchmark;
import dev.reelhouse.benchmarks.fit.PeersBenchmark;
import dev.reelhouse.benchmarks.scale.ScaleBenchmark;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code bin/benchmark}. */
@Command(
    name = "benchmark",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    description = "Measures Reelhouse against a peer in the same run.",
    subcommands = {
      AccuracyBenchmark.class,
      LoadBenchmark.class,
      ParquetBenchmark.class,
      IdsBenchmark.class,
      RunBenchmark.class,
      AlsBenchmark.class,
      PeersBenchmark.class,
      KernelBenchmark.class,
      SiteBenchmark.class,
      StreamBenchmark.class,
      ScaleBenchmark.class,
      AppendBenchmark.class,
      RuleBenchmark.class,
      BatchesBenchmark.class,
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Benchmarks()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }
}
