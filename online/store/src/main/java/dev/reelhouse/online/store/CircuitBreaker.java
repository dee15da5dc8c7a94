package dev.reelhouse.online.store;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets requests do without a server that has just failed, rather than each wait for it. */
public final class CircuitBreaker {
  private static final Logger LOG = LoggerFactory.getLogger(CircuitBreaker.class);
  private static final Duration REST = Duration.ofSeconds(2);

  private final String server;
  private final Class<? extends RuntimeException> failure;
  private volatile long nextTry = System.nanoTime();

  public CircuitBreaker(String server, Class<? extends RuntimeException> failure) {
    this.server = server;
    this.failure = failure;
  }

  /** Empty if the server fails, or has within the last seconds. */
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
      nextTry = System.nanoTime() + REST.toNanos();
      LOG.warn("Doing without {}: {}", server, e.getMessage());
      return Optional.empty();
    }
  }

  /** Whether the call was made and succeeded. */
  public boolean run(Runnable call) {
    return attempt(
            () -> {
              call.run();
              return true;
            })
        .isPresent();
  }
}
