package dev.reelhouse.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.benchmarks.harness.Bench;
import dev.reelhouse.datasets.Generator;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Measures what an append writes. It loads generated ratings into the sandbox's HDFS, appends 1,000
 * new ratings, and then appends other values for those same ratings. The figures are the bytes that
 * the DataNode was sent.
 */
@Command(
    name = "append",
    description =
        "The bytes that HDFS stores for a small append, to a table and to one ten times as large.")
final class AppendBenchmark implements Callable<Integer> {
  private static final int ADDED = 1000;
  private static final Pattern WRITTEN = Pattern.compile("\"BytesWritten\" *: *(\\d+)");

  /** The DataNode shows its counters as they were up to ten seconds ago. */
  private static final Duration COUNTER_LAG = Duration.ofSeconds(11);

  @Option(names = "--ratings", description = "Rows of the larger table. Default: ${DEFAULT-VALUE}")
  long ratings = 25_000_000;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Bench bench = new Bench()) {
      bench.startSandbox("cluster");
      writeRatings(bench.resolve("new.csv"), 1);
      writeRatings(bench.resolve("changed.csv"), 2);
      long small = measure(bench, ratings / 10);
      long large = measure(bench, ratings);
      System.out.printf(
          Locale.ROOT, "New ratings, large table against small: %.2f%n", (double) large / small);
    }
    return 0;
  }

  private static long measure(Bench bench, long stored) throws IOException, InterruptedException {
    String database = "stored" + stored;
    Generator.write(bench.resolve(database), stored, Generator.DEFAULT_SEED);
    long start = bytesWritten(bench);
    bench.reelhouse("8g", "load", "--input", database, "--database", database);
    long loaded = bytesWritten(bench);
    double seconds =
        bench.reelhouse("8g", "load", "--append", "--input", "new.csv", "--database", database);
    long appended = bytesWritten(bench);
    bench.reelhouse("8g", "load", "--append", "--input", "changed.csv", "--database", database);
    System.out.printf(
        Locale.ROOT,
        "%,d ratings: %,d bytes to load, %,d to add %,d ratings (%.1f s), %,d to change those%n",
        stored,
        loaded - start,
        appended - loaded,
        ADDED,
        seconds,
        bytesWritten(bench) - appended);
    return appended - loaded;
  }

  /** Writes the ratings to append, by users that no generated table has. */
  private static void writeRatings(Path file, int rating) throws IOException {
    List<String> lines = new ArrayList<>(List.of("userId,movieId,rating,timestamp"));
    for (int i = 0; i < ADDED; i++) {
      lines.add(
          (1_000_000_000 + i / 10) + "," + (1 + i % 10) + "," + rating + "," + (1_700_000_000 + i));
    }
    Files.write(file, lines);
  }

  private static long bytesWritten(Bench bench) throws IOException, InterruptedException {
    Thread.sleep(COUNTER_LAG.toMillis());
    String dataNode = bench.hadoop().get("dfs.datanode.http.address");
    URI counters =
        URI.create(
            "http://" + dataNode + "/jmx?qry=Hadoop:service=DataNode,name=DataNodeActivity*");
    try (InputStream in = counters.toURL().openStream()) {
      return Long.parseLong(
          WRITTEN
              .matcher(new String(in.readAllBytes(), UTF_8))
              .results()
              .findFirst()
              .orElseThrow()
              .group(1));
    }
  }
}
