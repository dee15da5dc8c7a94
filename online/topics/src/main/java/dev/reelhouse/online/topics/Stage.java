package dev.reelhouse.online.topics;

import java.util.Locale;

/** A reader of topics. */
public enum Stage {
  /** Log lines to events. */
  RELAY,
  /** Events to real-time lists. */
  LISTS,
  /** Events to the Hive tables. */
  WAREHOUSE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
