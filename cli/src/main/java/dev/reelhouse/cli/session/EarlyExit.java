package dev.reelhouse.cli.session;

import dev.reelhouse.cli.terminal.Failure;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A shutdown hook that tells the user why the JVM is exiting in the middle of a writing command,
 * and whether anything was published. The cause is a signal, or a fatal error in a Spark thread.
 */
final class EarlyExit implements AutoCloseable {
  private final Thread hook;

  /** Registers the hook. {@code stop} halts the work and returns whether it may have published. */
  EarlyExit(BooleanSupplier stop, Consumer<String> tell) {
    hook = new Thread(() -> tell.accept(describe(stop.getAsBoolean())));
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Whether the JVM is shutting down, in which case a failure is only a side effect. */
  boolean isUnderWay() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread());
      return false;
    } catch (IllegalStateException ending) {
      return true;
    }
  }

  @Override
  public void close() {
    if (!isUnderWay()) {
      Runtime.getRuntime().removeShutdownHook(hook);
    }
  }

  private static String describe(boolean mayHavePublished) {
    // Java runs the hooks from the thread that handles the signal.
    boolean bySignal =
        Thread.getAllStackTraces().keySet().stream()
            .anyMatch(thread -> thread.getName().matches("SIG\\w+ handler"));
    return (bySignal
            ? "Stopped by Ctrl-C or another signal."
            : "Cannot go on: Spark has ended Java, most likely for want of memory. "
                + Failure.MORE_MEMORY)
        + (mayHavePublished
            ? " All of the command's tables are published or none, and `reelhouse status` shows which."
            : " Nothing was published, and the command is safe to run again.");
  }
}
