package dev.reelhouse.warehouse;

import java.math.BigDecimal;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Formats values for messages and summaries, independently of the locale. */
public final class Wording {
  private static final int LONGEST = 60;

  private Wording() {}

  /** Abbreviates text to one short line that is safe to print. */
  public static String shorten(String text) {
    return StringUtils.abbreviate(text, LONGEST).replaceAll("[\\p{Cc}\\p{Cs}]", " ");
  }

  public static String quote(String text) {
    return '"' + shorten(text) + '"';
  }

  /** Returns the first line of the innermost message, to go inside a sentence. */
  public static String cause(Throwable error) {
    String message = error.toString();
    for (Throwable cause : ExceptionUtils.getThrowableList(error)) {
      message = StringUtils.defaultIfBlank(cause.getMessage(), message);
    }
    return message.strip().lines().findFirst().orElse("").replaceFirst("\\.$", "");
  }

  /** Formats a count with its noun, such as "1 row" or "1,200 rows". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Formats a finite number with no exponent and no trailing zeros. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** Formats an enum constant as users type it: USER_TIME is "user-time". */
  public static String typed(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the message for an option whose value cannot be used. */
  public static String wrongOption(String option, String value, String expected) {
    return "Cannot use " + option + " " + quote(value) + ". Give " + expected + ".";
  }

  /** Shows control characters as escapes, so that users' text cannot control a terminal. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n') {
        shown.append("\\n");
      } else if (Character.isISOControl(c)) {
        shown.append(String.format("\\x%02x", (int) c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }
}
