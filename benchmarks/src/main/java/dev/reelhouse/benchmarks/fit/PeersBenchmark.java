package dev.reelhouse.benchmarks.fit;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.benchmarks.harness.Bench;
import dev.reelhouse.benchmarks.harness.Comparison;
import dev.reelhouse.benchmarks.harness.Rounds;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Times a quick fit against LibMF, and a whole {@code run} against one fit of MLlib. Each fit is to
 * the same random nine tenths of a data set, and the {@code run} is of all of it.
 *
 * <p>LibMF is R's package recosystem, at rank 64 for 20 epochs on all cores. Its ratings are in
 * memory before the clock starts, while Reelhouse's fitSeconds includes reading them. MLlib fits
 * rank 64 for 10 iterations in 4 blocks, and needs OpenBLAS for its full speed.
 */
@Command(
    name = "peers",
    description = "A quick fit against LibMF, and a whole `run` against one fit of MLlib.")
public final class PeersBenchmark implements Callable<Integer> {
  private static final String HEAP = "8g";
  private static final String PEERS = "peers";

  /** MLlib's number of blocks and λ. */
  private static final String MLLIB = "4:0.07";

  private static final String FIT =
      """
      SELECT max(if(metric = 'fitSeconds', value, NULL)), max(if(metric = 'rmse', value, NULL))
      FROM model_metrics
      WHERE slice = 'all' AND (runId, model) IN (
          SELECT max(runId), (SELECT max(model) FROM model_settings) FROM model_metrics)
      """;

  /** The libraries to compare with. */
  enum Peer {
    LIBMF,
    MLLIB
  }

  /** A fit's seconds and its test RMSE. */
  private record Fit(double seconds, double rmse) {

    static Fit parse(String output) {
      String[] fields = output.strip().lines().reduce("", (before, last) -> last).split("[ ,]", -1);
      return new Fit(Double.parseDouble(fields[0]), Double.parseDouble(fields[1]));
    }
  }

  @Parameters(paramLabel = "DIR", description = "A data set, such as ML-10M.")
  Path input = Path.of("");

  @Option(
      names = "--peers",
      split = ",",
      description =
          "libmf, which needs Rscript with the package recosystem, or mllib. Default: both")
  List<Peer> peers = List.of(Peer.values());

  @Mixin Rounds rounds = new Rounds();

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Bench bench = new Bench()) {
      bench.reelhouse(HEAP, "load", "--input", input.toAbsolutePath().toString());
      bench.reelhouse(HEAP, "build", "--split", "random", "--train-ratio", "0.9");
      bench.java(HEAP, PeerFiles.class, "reelhouse-data/warehouse/movielens.db", PEERS);
      if (peers.contains(Peer.LIBMF)) {
        againstLibMf(bench);
      }
      if (peers.contains(Peer.MLLIB)) {
        againstMllib(bench);
      }
    }
    return 0;
  }

  private void againstLibMf(Bench bench) throws IOException, InterruptedException {
    try (InputStream script = PeersBenchmark.class.getResourceAsStream("/libmf.R")) {
      Files.copy(requireNonNull(script), bench.resolve("libmf.R"));
    }
    String threads = Integer.toString(Runtime.getRuntime().availableProcessors());
    Comparison fits = new Comparison("quick fit", "LibMF");
    for (int round = 0; round < rounds.count; round++) {
      bench.time(new ProcessBuilder("Rscript", "libmf.R", PEERS, threads));
      Fit peer = Fit.parse(bench.output());
      bench.reelhouse(HEAP, "train", "--effort", "quick", "--force", "--allow-worse");
      bench.reelhouse(HEAP, "sql", "--format", "csv", FIT);
      Fit ours = Fit.parse(bench.output());
      fits.add(ours.seconds(), peer.seconds());
      System.out.printf(Locale.ROOT, "    RMSE %.4f against %.4f%n", ours.rmse(), peer.rmse());
    }
    fits.print();
  }

  private void againstMllib(Bench bench) throws IOException, InterruptedException {
    Comparison runs = new Comparison("run", "one fit of MLlib");
    for (int round = 0; round < rounds.count; round++) {
      AlsRun.Result peer = AlsRun.start(bench, PEERS, MLLIB);
      try (Bench fresh = new Bench()) {
        runs.add(
            fresh.reelhouse(HEAP, "run", "--input", input.toAbsolutePath().toString()), peer.fit());
      }
      System.out.printf(Locale.ROOT, "    MLlib: RMSE %.4f, %s%n", peer.rmse(), peer.remark());
    }
    runs.print();
  }
}
