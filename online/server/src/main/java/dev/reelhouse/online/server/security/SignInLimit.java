package dev.reelhouse.online.server.security;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.ErrorResponseException;

/**
 * Limits failed sign-ins for each name and from each address. An attempt counts as failed unless it
 * succeeds or its password cannot be checked. Each server keeps its own counts.
 */
final class SignInLimit {
  private static final int FOR_A_NAME = 10;
  private static final int FROM_AN_ADDRESS = 200;
  private static final Duration WINDOW = Duration.ofMinutes(15);

  private final LoadingCache<String, AtomicInteger> names = counters();
  private final LoadingCache<String, AtomicInteger> addresses = counters();

  void attempt(String name, @Nullable String address) {
    // A refused name does not count against the address, which other users may share.
    if (from(address).get() >= FROM_AN_ADDRESS
        || names.get(name).getAndUpdate(count -> Math.min(FOR_A_NAME, count + 1)) >= FOR_A_NAME) {
      ErrorResponseException refusal = new ErrorResponseException(HttpStatus.TOO_MANY_REQUESTS);
      refusal.setDetail(
          "Too many sign-ins have failed. Try again in " + WINDOW.toMinutes() + " minutes.");
      refusal.getHeaders().set(HttpHeaders.RETRY_AFTER, Long.toString(WINDOW.toSeconds()));
      throw refusal;
    }
    from(address).incrementAndGet();
  }

  void succeeded(String name, @Nullable String address) {
    names.invalidate(name);
    takeBack(from(address));
  }

  /** Uncounts an attempt whose password could not be checked, as when MongoDB is down. */
  void undecided(String name, @Nullable String address) {
    takeBack(names.get(name));
    takeBack(from(address));
  }

  /**
   * Returns an address's counter. Clients of unknown address share none, or one of them could lock
   * all the others out.
   */
  private AtomicInteger from(@Nullable String address) {
    return address == null ? new AtomicInteger() : addresses.get(address);
  }

  /** Decrements a counter, but not below zero, since it may have expired after the attempt. */
  private static void takeBack(AtomicInteger count) {
    count.updateAndGet(attempts -> Math.max(0, attempts - 1));
  }

  private static LoadingCache<String, AtomicInteger> counters() {
    return Caffeine.newBuilder()
        .maximumSize(100_000)
        .expireAfterWrite(WINDOW)
        .build(key -> new AtomicInteger());
  }
}
