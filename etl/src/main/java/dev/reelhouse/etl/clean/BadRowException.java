package dev.reelhouse.etl.clean;

import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.read.RowFault;
import dev.reelhouse.warehouse.Wording;

/** Thrown for a row that cannot be loaded. The message is its reason in {@code rejected_rows}. */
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
            field,
            cell));
  }

  RowFault fault() {
    return fault;
  }
}
