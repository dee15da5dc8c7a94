package dev.reelhouse.benchmarks.accuracy;

import dev.reelhouse.benchmarks.harness.Bench;
import dev.reelhouse.warehouse.Wording;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Measures the accuracy figures of the docs. They are blind: only the training rows are loaded,
 * with the movies, links and users and no tags. After a {@code run}, the benchmark itself scores
 * {@code predict} and user_recs. Lists are scored only for users who have training ratings.
 *
 * <p>With each user's last rating held out, the run uses {@code --model next-movie}. With nothing
 * held out, the figures are not blind: a plain run scores its own default split.
 */
@Command(name = "accuracy", description = "Blind RMSE, nDCG@10 and hit@10 on a public data set.")
public final class AccuracyBenchmark implements Callable<Integer> {
  /** What is held out. */
  enum Held {
    ROWS,
    USER,
    TIME,
    LAST,
    /** Nothing: a plain run on the whole folder, which prints its own figures. */
    NONE
  }

  @Parameters(
      paramLabel = "DIR",
      description = "A folder with ratings.csv or ratings.dat, or a folder of such folders.")
  Path input = Path.of("");

  @Option(
      names = "--held",
      split = ",",
      paramLabel = "WHAT",
      description = "Some of rows, user, time, last and none. Default: all that the data allows")
  List<Held> held = List.of(Held.values());

  @Option(names = "--effort", split = ",", paramLabel = "LEVEL", description = "Default: normal")
  List<String> efforts = List.of("normal");

  @Option(
      names = "--split",
      paramLabel = "NAME",
      description = "The split that a blind run chooses its models on. Default: that of `run`")
  @Nullable String split;

  @Option(names = "--mllib", description = "Also scores MLlib's ALS.")
  boolean mllib;

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(input.toAbsolutePath(), 2, FileVisitOption.FOLLOW_LINKS)) {
      files =
          all.filter(file -> String.valueOf(file.getFileName()).matches("ratings\\.(csv|dat)"))
              .sorted()
              .toList();
    }
    if (files.isEmpty()) {
      System.err.println("Cannot find ratings.csv or ratings.dat in " + input + ".");
      return 2;
    }
    for (Path file : files) {
      measure(file);
    }
    return 0;
  }

  private void measure(Path file) throws IOException, InterruptedException {
    List<String> lines = Files.readAllLines(file);
    List<String> header = lines.subList(0, file.toString().endsWith(".csv") ? 1 : 0);
    List<Rating> ratings = lines.stream().skip(header.size()).map(Rating::of).toList();
    for (Held what : held) {
      boolean possible = ratings.get(0).time() != 0 || what == Held.ROWS || what == Held.NONE;
      for (String effort : possible ? efforts : List.<String>of()) {
        System.out.println(file + ", " + Wording.typed(what) + " held out, effort " + effort);
        if (what == Held.NONE) {
          plainRun(file, effort);
        } else {
          Fold fold = fold(what, ratings);
          try (BlindRun run = new BlindRun(file, header, fold)) {
            score(run, fold, what == Held.LAST, effort);
          }
        }
      }
    }
  }

  private static Fold fold(Held what, List<Rating> ratings) {
    return switch (what) {
      case USER -> Fold.ofUsers(ratings);
      case TIME -> Fold.ofTime(ratings);
      case LAST -> Fold.ofLast(ratings);
      default -> Fold.ofRows(ratings);
    };
  }

  private static void plainRun(Path file, String effort) throws IOException, InterruptedException {
    try (Bench bench = new Bench()) {
      bench.reelhouse("8g", "run", "--input", String.valueOf(file.getParent()), "--effort", effort);
      System.out.println(bench.output());
    }
  }

  private void score(BlindRun run, Fold fold, boolean next, String effort)
      throws IOException, InterruptedException {
    List<String> options = new ArrayList<>(List.of("--effort", effort));
    if (next) {
      options.addAll(List.of("--model", "next-movie"));
    }
    if (split != null) {
      options.addAll(List.of("--split", split));
    }
    double seconds = run.run(options);
    run.choices().forEach(System.out::println);
    System.out.printf(Locale.ROOT, "  %,d test rows; run %.0f s%n", fold.test().size(), seconds);
    Scores scores = new Scores(fold);
    if (next) {
      print("hit@10", scores.hits(run.lists()));
      print("hit@10 of the most rated", scores.hits(scores.mostRated()));
      return;
    }
    double[] plain = run.predict(false);
    print("RMSE", scores.rmse(row -> plain[row]));
    if (fold.test().get(0).time() != 0) {
      double[] timed = run.predict(true);
      print("RMSE with times", scores.rmse(row -> timed[row]));
    }
    print("RMSE of the mean", scores.rmseOfTheMean());
    if (mllib) {
      print("RMSE of MLlib", run.mllib());
    }
    print("nDCG@10", scores.ndcg(run.lists()));
    print("nDCG@10 of the most rated", scores.ndcg(scores.mostRated()));
  }

  private static void print(String name, double value) {
    System.out.printf(Locale.ROOT, "  %-26s %.4f%n", name, value);
  }
}
