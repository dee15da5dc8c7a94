package dev.reelhouse.warehouse;

import java.time.Duration;
import java.time.Instant;

/** The range of user ids reserved for the site's accounts. All are safe integers in JavaScript. */
public final class SiteUsers {
  private static final long FIRST = 9_000_000_000_000_000L;
  private static final long COUNT = 1_000_000_000_000L;

  private static final Instant NUMBERED_FROM = Instant.parse("2020-01-01T00:00:00Z");
  private static final Duration NUMBER_EVERY = Duration.ofMillis(10);

  private SiteUsers() {}

  /**
   * Returns the lower bound for the number of an account created at this time. It rises faster than
   * accounts are created, so a lost or reset counter never repeats a number. The range lasts 300
   * years.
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
