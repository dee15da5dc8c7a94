package dev.reelhouse.etl;

/** A row cannot be loaded. The message is its reason in {@code rejected_rows}. */
final class BadRowException extends Exception {
  private static final long serialVersionUID = 1L;

  BadRowException(String reason) {
    super(reason, null, false, false);
  }

  BadRowException(Field field, String cell, String expected) {
    this(
        cell.isEmpty()
            ? "no " + field.column()
            : field.column() + " " + Text.quote(cell) + ", not " + expected);
  }
}
