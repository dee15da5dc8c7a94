package dev.reelhouse.etl.parse;

import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.format.RowFault;
import dev.reelhouse.warehouse.Wording;

/** A row cannot be loaded. The message is its reason in {@code rejected_rows}. */
public final class BadRowException extends Exception {
  private static final long serialVersionUID = 1L;

  private final RowFault fault;

  BadRowException(RowFault fault) {
    super(fault.reason(), null, false, false);
    this.fault = fault;
  }

  BadRowException(Field field, String cell, String expected) {
    this(
        new RowFault(
            cell.isEmpty()
                ? "no " + field.column()
                : field.column() + " " + Wording.quote(cell) + ", not " + expected,
            doubted(field)));
  }

  private static RowFault.Guess doubted(Field field) {
    return switch (field) {
      case TIMESTAMP -> RowFault.Guess.DATE_FORMAT;
      case USER_ID, MOVIE_ID -> RowFault.Guess.IDS;
      default -> RowFault.Guess.LAYOUT;
    };
  }

  public RowFault fault() {
    return fault;
  }
}
