package dev.reelhouse.online.store;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Skips calls to a server for two seconds after it fails, so that requests do not each wait for a
 * timeout.
 */
public final class CircuitBreaker {
  private static final Logger LOG = LoggerFactory.getLogger(CircuitBreaker.class);
  private static final Duration OPEN_FOR = Duration.ofSeconds(2);

  private final String server;
  private final Class<? extends RuntimeException> failure;
  private volatile long nextTry = System.nanoTime();

  public CircuitBreaker(String server, Class<? extends RuntimeException> failure) {
    this.server = server;
    this.failure = failure;
  }

  /**
   * Returns the call's result; empty if the server fails, or failed so recently that the call is
   * skipped.
   */
  public <T> Optional<T> attempt(Supplier<T> call) {
    if (System.nanoTime() - nextTry < 0) {
      return Optional.empty();
    }
    try {
      return Optional.of(call.get());
    } catch (RuntimeException e) {
      if (!failure.isInstance(e)) {
        throw e;
      }
      nextTry = System.nanoTime() + OPEN_FOR.toNanos();
      LOG.warn("Continuing without {}: {}", server, e.getMessage());
      return Optional.empty();
    }
  }

  /** Returns whether the call was made and succeeded. */
  public boolean run(Runnable call) {
    return attempt(
            () -> {
              call.run();
              return true;
            })
        .isPresent();
  }
}
