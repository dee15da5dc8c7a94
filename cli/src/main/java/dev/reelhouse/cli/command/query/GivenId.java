package dev.reelhouse.cli.command.query;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.keys.OwnIds;
import java.util.OptionalLong;

/** Resolves an id that was typed to a numeric id. */
final class GivenId {
  private GivenId() {}

  /**
   * Returns the numeric id, or empty for a text id that was never loaded. Refuses a value that is
   * not a number if the table's ids are numbers.
   */
  static OptionalLong number(String source, KeyTable table, String id, OwnIds ids) {
    OptionalLong number = ids.number(table, id);
    if (number.isEmpty() && !ids.areText(table)) {
      throw new RefusedException(
          Wording.wrongOption(
              source, id, "a " + table.idColumn() + ", which here is a whole number"));
    }
    return number;
  }
}
