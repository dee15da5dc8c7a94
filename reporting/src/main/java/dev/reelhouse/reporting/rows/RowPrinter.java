package dev.reelhouse.reporting.rows;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Prints any number of rows in bounded memory. The output is whole once it is closed. */
public interface RowPrinter extends AutoCloseable {
  /** One value a column: a number, a boolean, text or null. */
  void row(@Nullable Object... values);

  @Override
  void close();

  /** Every digit of a number, with no exponent. */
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
