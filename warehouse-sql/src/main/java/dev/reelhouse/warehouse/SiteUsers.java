package dev.reelhouse.warehouse;

import java.time.Duration;
import java.time.Instant;

/** The user ids that only the site's accounts have. JavaScript holds each of them exactly. */
public final class SiteUsers {
  private static final long FIRST = 9_000_000_000_000_000L;
  private static final long COUNT = 1_000_000_000_000L;

  private static final Instant NUMBERED_FROM = Instant.parse("2020-01-01T00:00:00Z");
  private static final Duration NUMBER_EVERY = Duration.ofMillis(10);

  private SiteUsers() {}

  /**
   * The number that an account made at this time has to exceed. It rises faster than accounts are
   * made, so that a counter which is lost or set back gives no number twice. It lasts 300 years.
   */
  public static long numberAt(Instant time) {
    return Duration.between(NUMBERED_FROM, time).dividedBy(NUMBER_EVERY);
  }

  public static long id(long accountNumber) {
    return FIRST + accountNumber;
  }

  public static boolean contains(long userId) {
    return userId >= FIRST && userId < FIRST + COUNT;
  }
}
