package dev.reelhouse.benchmarks.scale;

import dev.reelhouse.benchmarks.harness.Bench;
import dev.reelhouse.datasets.Generator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Measures a default {@code run} on generated ratings, and then times the commands that read its
 * model. Memory is the peak resident size. With {@code --yarn} it is the driver's live heap, which
 * is what a full collection leaves, read every 20 seconds.
 */
@Command(
    name = "scale",
    description =
        "The time and peak memory of each step of `run`, on generated ratings. Needs Linux.")
public final class ScaleBenchmark implements Callable<Integer> {

  /** The numbers of users and movies to generate, instead of MovieLens's proportions. */
  static final class Shape {
    @Option(names = "--users", required = true, description = "Default: as in MovieLens")
    long users;

    @Option(names = "--movies", required = true, description = "Default: as in MovieLens")
    int movies;
  }

  @Option(names = "--ratings", description = "Default: ${DEFAULT-VALUE}")
  long ratings = 25_000_000;

  @ArgGroup(exclusive = false)
  @Nullable Shape shape;

  @Option(names = "--heap", description = "Heap of the driver. Default: ${DEFAULT-VALUE}")
  String heap = "8g";

  @Option(
      names = "--yarn",
      description = "Runs on the sandbox's YARN, and measures the driver's live heap.")
  boolean yarn;

  @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "Passed on to `run`.")
  List<String> settings = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Bench input = new Bench()) {
      Path data = input.resolve("data");
      if (shape == null) {
        Generator.write(data, ratings, Generator.DEFAULT_SEED);
      } else {
        Generator.write(data, ratings, shape.users, shape.movies, Generator.DEFAULT_SEED);
      }
      measure(data);
    }
    return 0;
  }

  private void measure(Path data) throws IOException, InterruptedException {
    try (Bench bench = new Bench()) {
      bench.prepareLauncher();
      if (yarn) {
        bench.startSandbox("cluster");
      }
      ProcessBuilder run =
          bench.launcher("run", "--input", data.toString(), "--master", yarn ? "yarn" : "local[*]");
      settings.forEach(setting -> run.command().addAll(List.of("--conf", setting)));
      run.environment().merge("REELHOUSE_JAVA_OPTS", "-Xmx" + heap, (own, xmx) -> xmx + " " + own);
      new StepMeter(yarn ? Memory.LIVE_HEAP : Memory.RESIDENT).run(run, bench.resolve("progress"));
      Files.writeString(bench.resolve("pairs.csv"), "userId,movieId\n1,1\n1000,2\n");
      System.out.printf(
          Locale.ROOT,
          "predict %.1f s, recommend %.1f s%n",
          bench.reelhouse(heap, "predict", "--pairs", "pairs.csv"),
          bench.reelhouse(heap, "recommend", "--user", "1000"));
    }
  }
}
