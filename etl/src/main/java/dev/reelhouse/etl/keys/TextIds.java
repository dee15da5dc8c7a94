package dev.reelhouse.etl.keys;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.parse.RowCounts;
import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Tells from the ids of all tables of an input which of them are text. */
public final class TextIds {
  private TextIds() {}

  /** The value of {@code --text-ids}. */
  public static Set<KeyTable> parse(String option) {
    return switch (option.toLowerCase(Locale.ROOT)) {
      case "users" -> Set.of(KeyTable.USERS);
      case "movies" -> Set.of(KeyTable.MOVIES);
      case "both" -> Set.of(KeyTable.values());
      case "none" -> Set.of();
      default -> throw Refusals.option("--text-ids", option, "users, movies, both or none");
    };
  }

  /**
   * An id is text in all tables if it is in one. A catalogue that links can translate has no say.
   */
  public static Set<KeyTable> in(Map<Table, RowCounts> counts) {
    Set<KeyTable> text = new HashSet<>();
    counts.forEach(
        (table, rows) -> {
          if (table != Table.MOVIES || !counts.containsKey(Table.LINKS)) {
            Arrays.stream(KeyTable.values())
                .filter(ids -> rows.ids(ids).areText())
                .forEach(text::add);
          }
        });
    return Set.copyOf(text);
  }
}
