package dev.reelhouse.online.server.security;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.ErrorResponseException;

/**
 * Limits failed sign-ins for each name and from each address. An attempt counts until it succeeds.
 */
final class SignInLimit {
  private static final int FOR_A_NAME = 10;
  private static final int FROM_AN_ADDRESS = 200;
  private static final Duration WINDOW = Duration.ofMinutes(15);

  private final LoadingCache<String, AtomicInteger> names = counters();
  private final LoadingCache<String, AtomicInteger> addresses = counters();

  void attempt(String name, String address) {
    // A refused name does not count against the address, which other users may share.
    if (addresses.get(address).get() >= FROM_AN_ADDRESS
        || names.get(name).incrementAndGet() > FOR_A_NAME) {
      ErrorResponseException refusal = new ErrorResponseException(HttpStatus.TOO_MANY_REQUESTS);
      refusal.setDetail(
          "Too many sign-ins have failed. Try again in " + WINDOW.toMinutes() + " minutes.");
      refusal.getHeaders().set(HttpHeaders.RETRY_AFTER, Long.toString(WINDOW.toSeconds()));
      throw refusal;
    }
    addresses.get(address).incrementAndGet();
  }

  void succeeded(String name, String address) {
    names.invalidate(name);
    addresses.get(address).decrementAndGet();
  }

  private static LoadingCache<String, AtomicInteger> counters() {
    return Caffeine.newBuilder()
        .maximumSize(100_000)
        .expireAfterWrite(WINDOW)
        .build(key -> new AtomicInteger());
  }
}
