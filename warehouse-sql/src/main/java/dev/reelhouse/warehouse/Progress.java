package dev.reelhouse.warehouse;

import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/** A listener for the progress of a long operation. May be called from several threads. */
@FunctionalInterface
public interface Progress {
  /** The step in which a run commits. Before it, nothing of the run is published. */
  String PUBLISHING = "Publishing";

  Progress SILENT = step -> {};

  /** Returns a listener that forwards warnings and ignores steps. */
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

  /** Reports the start of a step, such as "Reading ratings.csv". */
  void step(String step);

  /** Reports the completed fraction of the current step, from 0 to 1. */
  default void done(double share) {
    follow(() -> share);
  }

  /** Registers a supplier of the completed fraction, which is polled until the next step. */
  default void follow(DoubleSupplier share) {}

  /** Returns a listener for a subtask, which maps its 0 to 1 onto this range of the step. */
  default Progress between(double from, double to) {
    Progress whole = this;
    return new Progress() {
      @Override
      public void step(String step) {
        whole.step(step);
      }

      @Override
      public void follow(DoubleSupplier share) {
        whole.follow(() -> from + share.getAsDouble() * (to - from));
      }

      @Override
      public void warn(String warning) {
        whole.warn(warning);
      }
    };
  }

  /** Reports a problem that does not stop the work. */
  default void warn(String warning) {
    step(warning);
  }
}
