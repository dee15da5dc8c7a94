package dev.reelhouse.benchmarks.harness;

/** Tells the benchmark that started this process how long its steps take. */
public final class Stopwatch {
  private long lapStart = System.nanoTime();

  /** Prints the seconds since the last lap, on a line of their own. */
  public void printLap() {
    long now = System.nanoTime();
    System.out.println((now - lapStart) / 1e9);
    lapStart = now;
  }
}
