package dev.reelhouse.benchmarks;

import dev.reelhouse.benchmarks.harness.Bench;
import dev.reelhouse.benchmarks.harness.LocalSpark;
import dev.reelhouse.benchmarks.harness.Rounds;
import dev.reelhouse.benchmarks.harness.Stopwatch;
import dev.reelhouse.benchmarks.harness.WarmSpark;
import dev.reelhouse.datasets.Generator;
import dev.reelhouse.etl.Load;
import dev.reelhouse.etl.LoadOptions;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.write.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Times {@code load} of Parquet files against Spark's own copy of them into a table, with JVMs set
 * up as in {@link LoadBenchmark}. Unlike the copy, {@code load} validates every row before it
 * writes any, and checks the table that it has written.
 */
@Command(
    name = "parquet",
    description = "`load` of Parquet files, with all its checks, against Spark's copy of them.")
final class ParquetBenchmark implements Callable<Integer> {
  @Option(names = "--ratings", description = "How many to generate. Default: ${DEFAULT-VALUE}")
  long ratings = 10_000_000;

  @Option(names = "--heap", description = "Heap of each JVM. Default: ${DEFAULT-VALUE}")
  String heap = "2g";

  @Mixin Rounds rounds = new Rounds();

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Bench bench = new Bench()) {
      bench.prepareLauncher();
      bench.useBatchOptions();
      Path text = bench.resolve("text");
      Path input = bench.resolve("ratings");
      Generator.write(text, ratings, Generator.DEFAULT_SEED);
      bench.java(heap, AsParquet.class, text.resolve("ratings.csv").toString(), input.toString());
      List<Double> ourRuns = new ArrayList<>();
      List<Double> copyRuns = new ArrayList<>();
      for (int round = 0; round < rounds.count; round++) {
        ourRuns.add(time(bench, Loading.class, input));
        copyRuns.add(time(bench, Copying.class, input));
      }
      double ours = Rounds.median(ourRuns, seconds -> seconds);
      double copy = Rounds.median(copyRuns, seconds -> seconds);
      System.out.printf(
          Locale.ROOT,
          "%,d ratings: load %.1f s, Spark's copy %.1f s, ratio %.2f%n",
          ratings,
          ours,
          copy,
          ours / copy);
    }
    return 0;
  }

  private double time(Bench bench, Class<?> side, Path input)
      throws IOException, InterruptedException {
    Path output = bench.resolve("output");
    bench.java(heap, side, input.toString(), output.toString());
    FileUtils.deleteDirectory(output.toFile());
    return Double.parseDouble(bench.output());
  }

  /** Makes the input. Like the two sides, it takes a path to read and a folder to write to. */
  static final class AsParquet {
    private AsParquet() {}

    public static void main(String[] args) {
      SparkSession spark = LocalSpark.builder().getOrCreate();
      spark
          .read()
          .option("header", true)
          .schema(PlainRecipe.COLUMNS)
          .csv(args[0])
          .write()
          .parquet(args[1]);
      spark.stop();
    }
  }

  /** Reelhouse's side, checked and published. */
  static final class Loading {
    private Loading() {}

    public static void main(String[] args) throws IOException {
      SparkSession spark = WarmSpark.start(Path.of(args[1]));
      Run run = LoadAndSplit.run(spark);
      Stopwatch clock = new Stopwatch();
      run.write("load", "", draft -> Load.run(draft, LoadOptions.of(args[0]), Progress.SILENT));
      clock.printLap();
      spark.stop();
    }
  }

  /** The peer, which checks nothing. */
  static final class Copying {
    private Copying() {}

    public static void main(String[] args) throws IOException {
      SparkSession spark = WarmSpark.start(Path.of(args[1]));
      Stopwatch clock = new Stopwatch();
      spark.read().parquet(args[0]).write().saveAsTable("ratings");
      clock.printLap();
      spark.stop();
    }
  }
}
