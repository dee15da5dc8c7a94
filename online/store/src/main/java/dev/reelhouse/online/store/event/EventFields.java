package dev.reelhouse.online.store.event;

/**
 * Parses the four fields of an event's line. A malformed line or field causes an
 * IllegalArgumentException with the reason.
 */
final class EventFields {
  private static final int LONGEST = 2000;

  /** The smallest timestamp that is read as milliseconds. As seconds, it is past the year 5000. */
  private static final long MILLISECONDS_FROM = 100_000_000_000L;

  private final String[] fields;

  EventFields(String line, String valueName) {
    if (line.length() > LONGEST) {
      throw new IllegalArgumentException("it has over " + LONGEST + " characters");
    }
    fields = line.split("\\|", -1);
    if (fields.length != 4) {
      throw new IllegalArgumentException("it is not userId|movieId|" + valueName + "|timestamp");
    }
  }

  long userId() {
    return whole(0, "userId");
  }

  long movieId() {
    return whole(1, "movieId");
  }

  String value() {
    return fields[2].strip();
  }

  /** Returns the timestamp in seconds, even if it was given in milliseconds. */
  long timestamp() {
    long given = whole(3, "timestamp");
    long seconds = given >= MILLISECONDS_FROM ? given / 1000 : given;
    if (seconds < 0 || seconds >= MILLISECONDS_FROM) {
      throw new IllegalArgumentException("the timestamp is not seconds or milliseconds since 1970");
    }
    return seconds;
  }

  private long whole(int field, String name) {
    try {
      return Long.parseLong(fields[field].strip());
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("the " + name + " is not a whole number", e);
    }
  }
}
