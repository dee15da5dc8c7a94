package dev.reelhouse.warehouse;

/** Hears what long work is doing. May be called from several threads. */
@FunctionalInterface
public interface Progress {
  Progress SILENT = step -> {};

  /** A step begins, such as "Reading ratings.csv". */
  void step(String step);
}
