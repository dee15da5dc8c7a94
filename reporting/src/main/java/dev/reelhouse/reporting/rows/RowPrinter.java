package dev.reelhouse.reporting.rows;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Prints any number of rows in bounded memory. The output is complete once it is closed. */
public interface RowPrinter extends AutoCloseable {
  /** Prints a row, with one value for each column: a number, a boolean, text or null. */
  void row(@Nullable Object... values);

  @Override
  void close();

  /** Formats a value. A number keeps all its digits, and has no exponent. */
  static String text(Object value) {
    if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    String text = value.toString();
    return value instanceof Number && text.contains("E")
        ? new BigDecimal(text).toPlainString()
        : text;
  }
}
