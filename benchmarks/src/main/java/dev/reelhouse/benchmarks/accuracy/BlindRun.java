package dev.reelhouse.benchmarks.accuracy;

import dev.reelhouse.benchmarks.harness.Bench;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One {@code run} on the training rows of a fold, with no tags, and its predictions and lists. */
final class BlindRun implements AutoCloseable {
  private static final String HEAP = "8g";

  private final Bench bench = new Bench();
  private final Fold fold;

  /** Writes the run's input. The training rows are copied unchanged from the ratings file. */
  BlindRun(Path ratingsFile, List<String> header, Fold fold) throws IOException {
    this.fold = fold;
    Path input = Files.createDirectory(bench.resolve("input"));
    String name = ratingsFile.getFileName().toString();
    for (String table : List.of("movies", "links", "users")) {
      Path file = ratingsFile.resolveSibling(name.replace("ratings", table));
      if (Files.exists(file)) {
        Files.copy(file, input.resolve(file.getFileName()));
      }
    }
    write("input/" + name, header, fold.training(), Rating::line);
  }

  /** Executes {@code run}, and returns the seconds that it took. */
  double run(List<String> options) throws IOException, InterruptedException {
    return bench.reelhouse(
        HEAP,
        Stream.concat(Stream.of("run", "--input", "input"), options.stream())
            .toArray(String[]::new));
  }

  /** The lines of the run's summary that name the published models. */
  List<String> choices() throws IOException {
    return bench.output().lines().filter(line -> line.matches(" +\\w+ by .*")).toList();
  }

  /** Returns the predictions for the test rows, in order. */
  double[] predict(boolean withTimes) throws IOException, InterruptedException {
    write(
        "pairs.csv",
        List.of("userId,movieId,timestamp"),
        fold.test(),
        r -> r.userId() + "," + r.movieId() + "," + (withTimes ? r.time() : ""));
    bench.reelhouse(HEAP, "predict", "--pairs", "pairs.csv");
    return bench
        .output()
        .lines()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
        .toArray();
  }

  /** The rows of user_recs. */
  Map<Long, List<Long>> lists() throws IOException, InterruptedException {
    String query = "SELECT userId, movieId FROM user_recs ORDER BY userId, place";
    bench.reelhouse(HEAP, "sql", "--format", "csv", query);
    return bench
        .output()
        .lines()
        .skip(1)
        .map(line -> line.split(",", -1))
        .collect(
            Collectors.groupingBy(
                row -> Long.valueOf(row[0]),
                Collectors.mapping(row -> Long.valueOf(row[1]), Collectors.toList())));
  }

  /** The RMSE of {@link MllibPeer}. */
  double mllib() throws IOException, InterruptedException {
    Function<Rating, String> line = r -> r.userId() + "," + r.movieId() + "," + r.value();
    write("training.csv", List.of(), fold.training(), line);
    write("test.csv", List.of(), fold.test(), line);
    bench.java(HEAP, MllibPeer.class, "training.csv", "test.csv");
    return Double.parseDouble(bench.output().strip());
  }

  @Override
  public void close() throws IOException {
    bench.close();
  }

  private void write(
      String name, List<String> header, List<Rating> rows, Function<Rating, String> line)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(bench.resolve(name))) {
      for (String first : header) {
        out.write(first + "\n");
      }
      for (Rating row : rows) {
        out.write(line.apply(row) + "\n");
      }
    }
  }
}
