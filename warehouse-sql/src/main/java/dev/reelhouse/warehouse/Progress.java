package dev.reelhouse.warehouse;

import java.util.function.Consumer;

/** Hears what long work is doing. May be called from several threads. */
@FunctionalInterface
public interface Progress {
  Progress SILENT = step -> {};

  /** Passes on warnings, and no steps. */
  static Progress warningsTo(Consumer<String> listener) {
    return new Progress() {
      @Override
      public void step(String step) {}

      @Override
      public void warn(String warning) {
        listener.accept(warning);
      }
    };
  }

  /** A step begins, such as "Reading ratings.csv". */
  void step(String step);

  /** Something has gone wrong that does not stop the work. */
  default void warn(String warning) {
    step(warning);
  }
}
