package dev.reelhouse.benchmarks;

import dev.reelhouse.benchmarks.harness.Bench;
import dev.reelhouse.benchmarks.harness.Rounds;
import dev.reelhouse.datasets.Generator;
import dev.reelhouse.warehouse.write.Schema;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Times {@code load} and the time split against {@link PlainRecipe}, with all their checks and the
 * publishing but without the statistics. Each side has its own JVM with the same settings of Spark
 * and Java, and the start of Spark and the metastore is not timed.
 */
@Command(
    name = "load",
    description = "`load` and the split, with all their checks, against the plain Spark recipe.")
final class LoadBenchmark implements Callable<Integer> {
  @Option(names = "--ratings", description = "How many to generate. Default: ${DEFAULT-VALUE}")
  long ratings = 10_000_000;

  @Option(names = "--heap", description = "Heap of each JVM. Default: ${DEFAULT-VALUE}")
  String heap = "2g";

  @Option(
      names = "--shuffled",
      description = "Put the rows in random order, not by user and movie.")
  boolean shuffled;

  @Mixin Rounds rounds = new Rounds();

  @Override
  public Integer call() throws IOException, InterruptedException, URISyntaxException {
    try (Bench bench = new Bench()) {
      bench.prepareLauncher();
      bench.useBatchOptions();
      bench.replaceJobJar(jobWithoutStatistics(bench));
      Path full = generate(bench, ratings);
      Path small = generate(bench, ratings / 10);
      List<double[]> ourRuns = new ArrayList<>();
      List<double[]> plainRuns = new ArrayList<>();
      List<double[]> tenthRuns = new ArrayList<>();
      for (int round = 0; round < rounds.count; round++) {
        ourRuns.add(time(bench, LoadAndSplit.class, full));
        plainRuns.add(time(bench, PlainRecipe.class, full));
        tenthRuns.add(time(bench, LoadAndSplit.class, small));
      }
      double[] ours = Rounds.median(ourRuns, LoadBenchmark::total);
      double[] plain = Rounds.median(plainRuns, LoadBenchmark::total);
      double[] tenth = Rounds.median(tenthRuns, LoadBenchmark::total);
      print("Reelhouse", ratings, ours);
      print("plain recipe", ratings, plain);
      print("Reelhouse", ratings / 10, tenth);
      System.out.printf(
          Locale.ROOT,
          "ratio to the plain recipe %.2f; ten times the rows take %.1f times as long%n",
          total(ours) / total(plain),
          total(ours) / total(tenth));
    }
    return 0;
  }

  /**
   * Returns a copy of the job's jar without the statistics' SQL. The peer computes no statistics,
   * and {@code build} computes all that the jar defines.
   */
  private static Path jobWithoutStatistics(Bench bench) throws IOException, URISyntaxException {
    Path job = Path.of(Schema.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path copy = Files.copy(job, bench.resolve("job.jar"));
    try (FileSystem jar = FileSystems.newFileSystem(copy);
        Stream<Path> statistics = Files.list(jar.getPath("reelhouse/sql/statistics"))) {
      for (Path file : statistics.toList()) {
        Files.delete(file);
      }
    }
    return copy;
  }

  private Path generate(Bench bench, long count) throws IOException {
    Path folder = bench.resolve("input-" + count);
    Generator.write(folder, count, Generator.DEFAULT_SEED);
    Path file = folder.resolve("ratings.csv");
    if (shuffled) {
      List<String> lines = new ArrayList<>(Files.readAllLines(file));
      Collections.shuffle(lines.subList(1, lines.size()), new Random(Generator.DEFAULT_SEED));
      Files.write(file, lines);
    }
    return file;
  }

  /** Seconds for the load and for the split. */
  private double[] time(Bench bench, Class<?> side, Path input)
      throws IOException, InterruptedException {
    Path output = bench.resolve("output");
    bench.java(heap, side, input.toString(), output.toString());
    FileUtils.deleteDirectory(output.toFile());
    return bench.output().lines().mapToDouble(Double::parseDouble).toArray();
  }

  private static void print(String side, long rows, double[] seconds) {
    System.out.printf(
        Locale.ROOT,
        "%s, %,d ratings: load %.1f s + split %.1f s = %.1f s%n",
        side,
        rows,
        seconds[0],
        seconds[1],
        total(seconds));
  }

  private static double total(double[] seconds) {
    return seconds[0] + seconds[1];
  }
}
