package dev.reelhouse.benchmarks;

/** Tells the benchmark that started this process how long its steps take. */
final class Stopwatch {
  private long lapStart = System.nanoTime();

  /** Seconds since the last lap, on a line of their own. */
  void printLap() {
    long now = System.nanoTime();
    System.out.println((now - lapStart) / 1e9);
    lapStart = now;
  }
}
