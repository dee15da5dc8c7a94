package dev.reelhouse.etl.value;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses dates written as text, with or without a time of day. With no offset, they are UTC. */
public final class DateText {
  private static final String CLOCK =
      "(?:(?:T|,? +)(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,]\\d+)?)?"
          + " *(?<half>[AP]M)?)? *(?:Z|UTC|GMT)?(?<offset>[+-]\\d\\d(?::?\\d\\d)?)?";
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?";
  private static final List<Pattern> UNAMBIGUOUS =
      List.of(
          date("(?<year>\\d{4})[-/.年](?<month>\\d{1,2})[-/.月](?<day>\\d{1,2})日?"),
          date(WEEKDAY + "(?<day>\\d{1,2})[-. ]+(?<month>[a-z]{3,9})[-., ]+(?<year>\\d{4}|\\d\\d)"),
          date(WEEKDAY + "(?<month>[a-z]{3,9})\\.? +(?<day>\\d{1,2}),? +(?<year>\\d{4})"),
          date("(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)"));
  private static final String YEAR_LAST = "[-/.](?<year>\\d{4}|(?<!-)\\d\\d)";
  private static final Pattern DAY_FIRST =
      date("(?<day>\\d{1,2})[-/.](?<month>\\d{1,2})" + YEAR_LAST);
  private static final Pattern MONTH_FIRST =
      date("(?<month>\\d{1,2})[-/.](?<day>\\d{1,2})" + YEAR_LAST);

  private DateText() {}

  /** Returns the epoch seconds of a date that starts with its year or names its month, or null. */
  static @Nullable Long unambiguous(String text) {
    for (Pattern form : UNAMBIGUOUS) {
      Long seconds = seconds(form, text);
      if (seconds != null) {
        return seconds;
      }
    }
    return null;
  }

  public static @Nullable Long dayFirst(String text) {
    return seconds(DAY_FIRST, text);
  }

  public static @Nullable Long monthFirst(String text) {
    return seconds(MONTH_FIRST, text);
  }

  private static Pattern date(String form) {
    return Pattern.compile(form + CLOCK, Pattern.CASE_INSENSITIVE);
  }

  private static @Nullable Long seconds(Pattern form, String text) {
    Matcher parts = form.matcher(text.replace('\u202F', ' ').replace('\u00A0', ' '));
    if (!parts.matches()) {
      return null;
    }
    try {
      int year = number(parts, "year");
      if (parts.group("year").length() == 2) {
        year += year < 70 ? 2000 : 1900;
      }
      String offset = parts.group("offset");
      return LocalDate.of(year, month(parts.group("month")), number(parts, "day"))
          .atTime(hour(parts), number(parts, "minute"), number(parts, "second"))
          .toEpochSecond(offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset));
    } catch (DateTimeException noSuchDate) {
      return null;
    }
  }

  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(0);
  }

  private static int hour(Matcher parts) {
    int hour = number(parts, "hour");
    String half = parts.group("half");
    return half == null || hour > 12 ? hour : hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
  }

  private static int number(Matcher parts, String group) {
    String digits = parts.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
