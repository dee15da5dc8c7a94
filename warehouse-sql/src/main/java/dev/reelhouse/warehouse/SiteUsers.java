package dev.reelhouse.warehouse;

/** The user ids that only the site's accounts have. JavaScript holds each of them exactly. */
public final class SiteUsers {
  private static final long FIRST = 9_000_000_000_000_000L;
  private static final long COUNT = 1_000_000_000_000L;

  private SiteUsers() {}

  public static long id(long accountNumber) {
    return FIRST + accountNumber;
  }

  public static boolean contains(long userId) {
    return userId >= FIRST && userId < FIRST + COUNT;
  }
}
