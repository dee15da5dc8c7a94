package dev.reelhouse.benchmarks;

import dev.reelhouse.benchmarks.harness.Bench;
import dev.reelhouse.datasets.Generator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "scale",
    description =
        "The time and peak memory of each step of `run`, on generated ratings. Needs Linux.")
final class ScaleBenchmark implements Callable<Integer> {
  private static final Pattern STEP = Pattern.compile("(?m)^\\[[\\d:]+] (.*?)( \\(.*\\))?$");
  private static final Pattern RESIDENT = Pattern.compile("VmRSS:\\s+(\\d+)");
  private static final int SAMPLE_MILLIS = 250;

  @Option(names = "--ratings", description = "Default: ${DEFAULT-VALUE}")
  long ratings = 25_000_000;

  @Option(
      names = "--yarn",
      description = "Runs on the sandbox's YARN. The memory is then the driver's alone.")
  boolean yarn;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Bench bench = new Bench()) {
      Generator.write(bench.resolve("data"), ratings, Generator.DEFAULT_SEED);
      if (yarn) {
        bench.startSandbox("cluster");
      }
      ProcessBuilder run =
          bench.launcher("run", "--input", "data", "--master", yarn ? "yarn" : "local[*]");
      run.environment().merge("REELHOUSE_JAVA_OPTS", "-Xmx8g", (own, heap) -> heap + " " + own);
      Path progress = bench.resolve("progress");
      Process process =
          run.redirectOutput(ProcessBuilder.Redirect.INHERIT)
              .redirectError(progress.toFile())
              .start();
      watch(process, progress);
      if (process.exitValue() != 0) {
        System.err.println(Files.readString(progress));
      }
      return process.exitValue();
    }
  }

  private static void watch(Process process, Path progress)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    long stepStart = start;
    String step = "Starting";
    long peak = 0;
    for (boolean ended = false; !ended; ) {
      ended = process.waitFor(SAMPLE_MILLIS, TimeUnit.MILLISECONDS);
      peak =
          Math.max(
              peak,
              Stream.concat(Stream.of(process.toHandle()), process.descendants())
                  .mapToLong(ScaleBenchmark::residentKilobytes)
                  .sum());
      String now =
          STEP.matcher(Files.readString(progress))
              .results()
              .map(line -> line.group(1))
              .reduce(step, (before, last) -> last);
      if (ended || !now.equals(step)) {
        System.out.printf(
            Locale.ROOT,
            "%6.1f s %4.1f GB  %s%n",
            Clients.secondsSince(stepStart),
            peak / 1048576.0,
            step);
        step = now;
        stepStart = System.nanoTime();
        peak = 0;
      }
    }
    System.out.printf(Locale.ROOT, "%6.1f s in all%n", Clients.secondsSince(start));
  }

  private static long residentKilobytes(ProcessHandle process) {
    try {
      Matcher resident =
          RESIDENT.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return resident.find() ? Long.parseLong(resident.group(1)) : 0;
    } catch (IOException ended) {
      return 0;
    }
  }
}
