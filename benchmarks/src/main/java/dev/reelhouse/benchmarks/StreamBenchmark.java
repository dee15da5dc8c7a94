package dev.reelhouse.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Measures the delay from a rating to the changed real-time list, with the whole chain on one
 * machine. While 96 users rate at the given rate, six more each rate a movie and poll until their
 * list gives it as a reason. The rates follow each other in one run, which begins when {@code
 * stream} reports that it is running.
 */
@Command(
    name = "stream",
    description = "The time from a rating request to the changed list, at rising rates.")
final class StreamBenchmark implements Callable<Integer> {
  private static final int USERS = 96;
  private static final int SENDERS = 48;
  private static final int PROBES = 6;
  private static final int POLL_MILLIS = 100;
  private static final int MOST_SECONDS = 60;

  @Parameters(paramLabel = "DIR", description = "A data set, such as ml-latest-small.")
  Path input = Path.of("");

  @Option(
      names = "--rates",
      split = ",",
      defaultValue = "50,50,200,500,1000,1000,1000",
      description = "Ratings a second; the first warms the jobs up. Default: ${DEFAULT-VALUE}")
  List<Integer> rates = new ArrayList<>();

  @Option(names = "--seconds", description = "At each rate. Default: ${DEFAULT-VALUE}")
  int seconds = 40;

  private final List<SiteClient> users = new ArrayList<>();
  private final List<String> movies = new ArrayList<>();
  private final AtomicInteger probed = new AtomicInteger();

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    try (RunningSite site = new RunningSite()) {
      SiteClient anyone = site.open(input);
      site.start("stream");
      movies.addAll(anyone.fields("/api/charts/most-rated?limit=1000", "movieId"));
      for (int i = 0; i < USERS + PROBES; i++) {
        users.add(anyone.signUp("user " + i));
      }
      for (int rate : rates) {
        measure(rate);
        System.out.println("  " + site.lag());
      }
    }
    return 0;
  }

  /** Measures one rate. The stream keeps up if the second half is no slower than the first. */
  private void measure(int rate) throws ExecutionException, InterruptedException {
    long start = System.nanoTime();
    AtomicInteger sent = new AtomicInteger();
    Clients load =
        new Clients(
            SENDERS,
            seconds,
            (client, random) -> {
              double due = (double) sent.getAndIncrement() / rate;
              Thread.sleep(Math.max(0, Math.round(1000 * (due - Clients.secondsSince(start)))));
              users
                  .get(PROBES + random.nextInt(USERS))
                  .rate(movies.get(random.nextInt(movies.size())), 1 + random.nextInt(5));
              return due;
            });
    Queue<Double> earlier = new ConcurrentLinkedQueue<>();
    Queue<Double> later = new ConcurrentLinkedQueue<>();
    double[] all =
        new Clients(
                PROBES,
                seconds,
                (client, random) -> {
                  Thread.sleep(random.nextInt(1000));
                  boolean early = Clients.secondsSince(start) < seconds / 2.0;
                  double delay = probe(users.get(client));
                  (early ? earlier : later).add(delay);
                  return delay;
                })
            .sortedTimes();
    System.out.printf(
        Locale.ROOT,
        "%d a second (%d sent): p95 %.2f s of %d probes; median %.2f s, then %.2f s%n",
        rate,
        load.sortedTimes().length / seconds,
        Clients.quantile(all, 0.95),
        all.length,
        median(earlier),
        median(later));
  }

  /** Returns the median delay; infinite if there is none, as when all probes were still waiting. */
  private static double median(Queue<Double> delays) {
    return delays.stream()
        .sorted()
        .skip(delays.size() / 2)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Rates a new movie, and waits until the user's list gives it as a reason. */
  private double probe(SiteClient user) throws IOException, InterruptedException {
    String movie = movies.get(probed.getAndIncrement() % movies.size());
    long start = System.nanoTime();
    user.rate(movie, 5);
    while (Clients.secondsSince(start) < MOST_SECONDS
        && !user.fields("/api/me/recommendations?source=realtime&limit=50", "because")
            .contains(movie)) {
      Thread.sleep(POLL_MILLIS);
    }
    return Clients.secondsSince(start);
  }
}
