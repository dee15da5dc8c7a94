package dev.reelhouse.warehouse.keys;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A table that maps text ids from the input to the numeric ids of all other tables. */
public enum KeyTable {
  USERS("user"),
  MOVIES("movie");

  private final String noun;

  KeyTable(String noun) {
    this.noun = noun;
  }

  /** Returns the key table for a column, by the suffix of its name: userId, becauseMovieId. */
  public static Optional<KeyTable> ofColumn(String column) {
    return Arrays.stream(values())
        .filter(keys -> column.toLowerCase(Locale.ROOT).endsWith(keys.noun + "id"))
        .findFirst();
  }

  public String noun() {
    return noun;
  }

  public String table() {
    return noun + "_keys";
  }

  public String idColumn() {
    return noun + "Id";
  }

  public String keyColumn() {
    return noun + "Key";
  }
}
