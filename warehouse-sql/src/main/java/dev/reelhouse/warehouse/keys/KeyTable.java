package dev.reelhouse.warehouse.keys;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A table of text ids and their numbers. */
public enum KeyTable {
  USERS("user"),
  MOVIES("movie");

  private final String noun;

  KeyTable(String noun) {
    this.noun = noun;
  }

  /** The table whose numbers a column holds, going by its name: userId, becauseMovieId. */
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
