package dev.reelhouse.etl.value;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses numbers as programs and spreadsheets write them, independently of the locale. */
public final class Numbers {
  private static final int LONGEST = 60;
  private static final int SAFE_DIGITS = 18;
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,2})?");
  private static final Pattern GROUPED =
      Pattern.compile("([1-9]\\d{0,2}([., '’])\\d{3}(?:\\2\\d{3})*)((?!\\2)[.,]\\d+)?");

  private Numbers() {}

  public static boolean isNumber(String text) {
    return digits(text) >= 0 || exact(text, false) != null;
  }

  /** Parses up to 18 plain digits, the usual case, and returns -1 for any other text. */
  public static long digits(String text) {
    if (text.isEmpty() || text.length() > SAFE_DIGITS) {
      return -1;
    }
    long value = 0;
    for (int i = 0; i < text.length(); i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = value * 10 + digit;
    }
    return value;
  }

  /** Parses a number with a decimal point or comma but no thousands separator, or returns NaN. */
  public static double decimal(String text) {
    if (text.length() == 3 && text.charAt(1) == '.') {
      int units = text.charAt(0) - '0';
      int tenths = text.charAt(2) - '0';
      if (units >= 0 && units <= 9 && tenths >= 0 && tenths <= 9) {
        return (units * 10 + tenths) / 10.0;
      }
    }
    long whole = digits(text);
    if (whole >= 0) {
      return (double) whole;
    }
    BigDecimal value = plain(normalize(text));
    return value == null ? Double.NaN : value.doubleValue();
  }

  /** Converts a float to the double with the same decimal digits: 4.1, not 4.099999904632568. */
  public static double widen(float value) {
    return 2 * value == (int) (2 * value) ? value : Double.parseDouble(Float.toString(value));
  }

  /**
   * Parses a number that may have thousands separators, and returns null for any other text.
   *
   * @param decimalComma whether the file writes 4,5, which settles what 1,000 and 1.000 mean
   */
  public static @Nullable BigDecimal exact(String text, boolean decimalComma) {
    if (text.isEmpty() || Character.isLetter(text.charAt(0))) {
      return null;
    }
    String number = normalize(text);
    Matcher grouped = GROUPED.matcher(number);
    if (grouped.matches()) {
      String mark = grouped.group(2);
      boolean isFraction =
          mark.equals(decimalComma ? "," : ".") && number.indexOf(mark) == number.length() - 4;
      if (!isFraction) {
        return plain(grouped.group(1).replace(mark, "") + number.substring(grouped.end(1)));
      }
    }
    return plain(number);
  }

  private static @Nullable BigDecimal plain(String number) {
    return PLAIN.matcher(number).matches() ? new BigDecimal(number.replace(',', '.')) : null;
  }

  /** Full-width digits and no-break spaces become plain ones. */
  private static String normalize(String text) {
    boolean hasOtherNumerals =
        text.chars().anyMatch(c -> Character.getType(c) == Character.OTHER_NUMBER);
    return text.length() > LONGEST || hasOtherNumerals
        ? ""
        : Normalizer.normalize(text, Normalizer.Form.NFKC);
  }
}
