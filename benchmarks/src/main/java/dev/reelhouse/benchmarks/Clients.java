package dev.reelhouse.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Threads that each repeat a timed step until the time is up. */
final class Clients {
  /** One step of a client, which returns the seconds to record. */
  interface Step {
    double take(int client, Random random) throws IOException, InterruptedException;
  }

  private final List<Future<List<Double>>> running = new ArrayList<>();

  Clients(int count, int seconds, Step step) {
    long end = System.nanoTime() + Duration.ofSeconds(seconds).toNanos();
    ExecutorService threads = Executors.newFixedThreadPool(count);
    for (int i = 0; i < count; i++) {
      int client = i;
      running.add(
          threads.submit(
              () -> {
                Random random = new Random((long) seconds * count + client);
                List<Double> times = new ArrayList<>();
                while (System.nanoTime() - end < 0) {
                  times.add(step.take(client, random));
                }
                return times;
              }));
    }
    threads.shutdown();
  }

  static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  static double quantile(double[] sorted, double share) {
    return sorted[(int) Math.ceil(share * sorted.length) - 1];
  }

  /** Waits for the threads to end, and returns all recorded times in rising order. */
  double[] sortedTimes() throws ExecutionException, InterruptedException {
    List<Double> times = new ArrayList<>();
    for (Future<List<Double>> client : running) {
      times.addAll(client.get());
    }
    return times.stream().mapToDouble(Double::doubleValue).sorted().toArray();
  }
}
