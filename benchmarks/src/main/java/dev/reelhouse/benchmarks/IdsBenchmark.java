package dev.reelhouse.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.benchmarks.harness.Bench;
import dev.reelhouse.benchmarks.harness.Rounds;
import dev.reelhouse.datasets.Generator;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.LongFunction;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Times the whole command {@code load}, with the start of Spark, on the same generated ratings
 * twice: with numbers for ids, and with UUIDs for users and ten-character codes for movies. With
 * {@code --sparse}, each row's user is drawn at random from half as many ids as there are ratings,
 * and its movie from a tenth as many.
 */
@Command(
    name = "ids",
    description = "`load` of ratings with text ids against the same ratings with numbers.")
final class IdsBenchmark implements Callable<Integer> {
  @Option(names = "--ratings", description = "How many to generate. Default: ${DEFAULT-VALUE}")
  long ratings = 10_000_000;

  @Option(names = "--heap", description = "Heap of each JVM. Default: ${DEFAULT-VALUE}")
  String heap = "2g";

  @Option(
      names = "--sparse",
      description =
          "Give each user two ratings and each movie about ten, as in a shop, and no order.")
  boolean sparse;

  @Mixin Rounds rounds = new Rounds();

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Bench bench = new Bench()) {
      Path generated = bench.resolve("generated");
      Generator.write(generated, ratings, Generator.DEFAULT_SEED);
      Path numbers =
          rewrite(generated, bench.resolve("numbers.csv"), String::valueOf, String::valueOf);
      Path texts =
          rewrite(
              generated,
              bench.resolve("texts.csv"),
              user -> UUID.nameUUIDFromBytes(Long.toString(user).getBytes(UTF_8)).toString(),
              movie -> "B" + (100_000_000 + movie));
      List<double[]> pairs = new ArrayList<>();
      for (int round = 0; round < rounds.count; round++) {
        pairs.add(new double[] {load(bench, numbers), load(bench, texts)});
      }
      double[] median = Rounds.median(pairs, pair -> pair[1] / pair[0]);
      System.out.printf(
          Locale.ROOT,
          "%,d ratings: numbers %.1f s, UUIDs and ASINs %.1f s, ratio %.2f%n",
          ratings,
          median[0],
          median[1],
          median[1] / median[0]);
    }
    return 0;
  }

  private Path rewrite(
      Path generated, Path file, LongFunction<String> user, LongFunction<String> movie)
      throws IOException {
    Random random = new Random(Generator.DEFAULT_SEED);
    try (BufferedReader in = Files.newBufferedReader(generated.resolve("ratings.csv"));
        BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write(in.readLine() + "\n");
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        String[] cells = line.split(",", 3);
        long userId = sparse ? random.nextLong(ratings / 2) : Long.parseLong(cells[0]);
        long movieId = sparse ? random.nextLong(ratings / 10) : Long.parseLong(cells[1]);
        out.write(user.apply(userId) + "," + movie.apply(movieId) + "," + cells[2] + "\n");
      }
    }
    return file;
  }

  private double load(Bench bench, Path input) throws IOException, InterruptedException {
    FileUtils.deleteDirectory(bench.resolve("reelhouse-data").toFile());
    return bench.reelhouse(heap, "load", "--input", input.toString());
  }
}
