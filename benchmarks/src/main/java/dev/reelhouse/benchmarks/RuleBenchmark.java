package dev.reelhouse.benchmarks;

import dev.reelhouse.benchmarks.harness.Bench;
import dev.reelhouse.benchmarks.harness.Comparison;
import dev.reelhouse.datasets.Generator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times {@code train} under a rule on both user and item, against the same with no rule. */
@Command(
    name = "rule",
    description = "`train` with a rule on both user and item, against `train` without.")
final class RuleBenchmark implements Callable<Integer> {
  private static final String RULE =
      "item.available AND (item.for_kids OR NOT user.kid) AND item.blocked_in <> user.country";
  private static final int COUNTRIES = 20;

  @Option(names = "--ratings", description = "Generated ratings. Default: ${DEFAULT-VALUE}")
  long ratings = 5_000_000;

  @Option(names = "--rounds", description = "Default: ${DEFAULT-VALUE}")
  int rounds = 3;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Bench bench = new Bench()) {
      Path input = bench.resolve("input");
      Generator.write(input, ratings, Generator.DEFAULT_SEED);
      addAttributes(input, new Random(1));
      bench.reelhouse("8g", "load", "--input", "input");
      bench.reelhouse("8g", "build");
      Comparison times = new Comparison("with the rule", "without");
      for (int round = 0; round < rounds; round++) {
        times.add(train(bench, RULE), train(bench, "true"));
      }
      times.print();
    }
    return 0;
  }

  private static double train(Bench bench, String rule) throws IOException, InterruptedException {
    return bench.reelhouse("8g", "train", "--force", "--allow-worse", "--eligible", rule);
  }

  private static void addAttributes(Path input, Random random) throws IOException {
    List<String> movies = new ArrayList<>(Files.readAllLines(input.resolve("movies.csv")));
    String header = movies.get(0);
    movies.replaceAll(
        line ->
            "%s,%s,%s,c%s"
                .formatted(
                    line,
                    random.nextInt(10) > 0,
                    random.nextInt(5) == 0,
                    random.nextInt(COUNTRIES)));
    movies.set(0, header + ",available,for_kids,blocked_in");
    Files.write(input.resolve("movies.csv"), movies);
    try (Stream<String> lines = Files.lines(input.resolve("ratings.csv"))) {
      Stream<String> users =
          lines
              .skip(1)
              .map(line -> line.substring(0, line.indexOf(',')))
              .distinct()
              .map(
                  id ->
                      "%s,%s,c%s".formatted(id, random.nextInt(5) == 0, random.nextInt(COUNTRIES)));
      Files.write(
          input.resolve("users.csv"),
          Stream.concat(Stream.of("userId,kid,country"), users).toList());
    }
  }
}
