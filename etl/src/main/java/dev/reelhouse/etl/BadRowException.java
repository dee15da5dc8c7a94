package dev.reelhouse.etl;

import dev.reelhouse.warehouse.Wording;

/** A row cannot be loaded. The message is its reason in {@code rejected_rows}. */
final class BadRowException extends Exception {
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
            field == Field.TIMESTAMP ? RowFault.Guess.DATE_FORMAT : RowFault.Guess.LAYOUT));
  }

  RowFault fault() {
    return fault;
  }
}
