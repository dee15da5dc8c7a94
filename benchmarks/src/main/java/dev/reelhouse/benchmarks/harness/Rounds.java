package dev.reelhouse.benchmarks.harness;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Option;

/** How often a benchmark repeats its sides, and which of those runs it shows. */
public final class Rounds {
  @Option(names = "--rounds", description = "Default: ${DEFAULT-VALUE}. The median is shown.")
  public int count = 3;

  public static <T> T median(List<T> runs, ToDoubleFunction<T> seconds) {
    return runs.stream().sorted(Comparator.comparingDouble(seconds)).toList().get(runs.size() / 2);
  }
}
