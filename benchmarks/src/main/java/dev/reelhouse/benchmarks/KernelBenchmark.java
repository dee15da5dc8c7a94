package dev.reelhouse.benchmarks;

import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;

@Command(
    name = "kernel",
    description = "The solvers on the Vector API against scalar loops, by JMH.")
final class KernelBenchmark implements Callable<Integer> {
  @Override
  public Integer call() throws RunnerException {
    new Runner(new OptionsBuilder().include("Solvers").shouldFailOnError(true).build()).run();
    return 0;
  }
}
