package dev.reelhouse.online.topics;

import java.util.Locale;

/** A stage of the stream. Each has its own consumer group. */
public enum Stage {
  /** Routes the rating log's lines to the ratings and tags topics. */
  RELAY,
  /** Updates the real-time lists from the ratings. */
  LISTS,
  /** Writes the ratings and tags to the Hive tables. */
  WAREHOUSE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
