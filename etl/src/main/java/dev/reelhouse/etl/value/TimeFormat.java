package dev.reelhouse.etl.value;

import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a file writes its times. */
public sealed interface TimeFormat extends Serializable {
  /** The exclusive upper limit of epoch seconds, which is in the year 2286. */
  long END_OF_SECONDS = 10_000_000_000L;

  /** Returns seconds since 1970 UTC; null if the text is not a time in this format. */
  @Nullable Long seconds(String text);

  /** Whether a text is a date in any usual form. */
  static boolean isDate(String text) {
    return DateText.unambiguous(text) != null
        || DateText.dayFirst(text) != null
        || DateText.monthFirst(text) != null;
  }

  /**
   * Returns whether a text is a date, or a number large enough to be an epoch time, not a count.
   */
  static boolean isTime(String text) {
    return Numbers.decimal(text) >= 1e8 || isDate(text);
  }

  /** Parses {@code --date-format}. */
  static TimeFormat parse(String option) {
    for (Named format : Named.values()) {
      if (format.toString().equalsIgnoreCase(option)) {
        return format;
      }
    }
    return new Patterned(option);
  }

  /** Returns whether a pattern parses a text; false if the pattern is invalid. */
  static boolean reads(String pattern, String text) {
    try {
      return parse(pattern).seconds(text) != null;
    } catch (RefusedException noPattern) {
      return false;
    }
  }

  /** The built-in formats. All of them also read unambiguous dates. */
  enum Named implements TimeFormat {
    /** Seconds, or milli-, micro- or nanoseconds, detected from the size of each number. */
    EPOCH,
    SECONDS,
    MILLISECONDS,
    /** Days since 30 December 1899. */
    SPREADSHEET,
    /** Dates as text. This and the next two also accept spreadsheet day numbers among the dates. */
    TEXT,
    DAY_FIRST,
    MONTH_FIRST,
    /** yyyyMMdd or yyyyMMddHHmmss. */
    COMPACT;

    private static final int SPREADSHEET_DAYS_TO_1970 = 25_569;

    @Override
    public @Nullable Long seconds(String text) {
      if (this == COMPACT) {
        return DateText.unambiguous(
            text.replaceFirst("^(\\d{8})(\\d\\d)(\\d\\d)(\\d\\d)$", "$1T$2:$3:$4"));
      }
      boolean amongDates = this == TEXT || this == DAY_FIRST || this == MONTH_FIRST;
      if (this == SPREADSHEET || (amongDates && isSpreadsheetDay(text))) {
        double days = Numbers.decimal(text) - SPREADSHEET_DAYS_TO_1970;
        return Double.isNaN(days) ? fromDate(text) : inRange(Math.round(days * 86_400));
      }
      return fromCountOrDate(text);
    }

    /**
     * Returns whether a number is a spreadsheet day from 1990 to 2050. Read as epoch seconds, these
     * would all be on 1 January 1970.
     */
    public static boolean isSpreadsheetDay(String text) {
      double day = Numbers.decimal(text);
      return day >= 32_874 && day <= 54_789;
    }

    private @Nullable Long fromCountOrDate(String text) {
      long digits = Numbers.digits(text);
      if (digits >= 0) {
        return fromCount(digits);
      }
      BigDecimal number = Numbers.exact(text, false);
      return number == null ? fromDate(text) : fromNumber(number);
    }

    @Override
    public String toString() {
      return Wording.typed(this);
    }

    private @Nullable Long fromDate(String text) {
      Long unambiguous = DateText.unambiguous(text);
      return unambiguous != null
          ? unambiguous
          : switch (this) {
            case DAY_FIRST -> DateText.dayFirst(text);
            case MONTH_FIRST -> DateText.monthFirst(text);
            default -> {
              Long dayFirst = DateText.dayFirst(text);
              yield Objects.equals(dayFirst, DateText.monthFirst(text)) ? dayFirst : null;
            }
          };
    }

    private @Nullable Long fromNumber(BigDecimal number) {

      return number.toBigInteger().bitLength() < Long.SIZE ? fromCount(number.longValue()) : null;
    }

    /** Converts an epoch time in this format's unit to seconds; null if it is out of range. */
    public @Nullable Long fromCount(long count) {
      long seconds = this == MILLISECONDS ? count / 1000 : count;
      while (this != SECONDS && this != MILLISECONDS && seconds >= 10 * END_OF_SECONDS) {
        seconds /= 1000;
      }
      return inRange(seconds);
    }

    private static @Nullable Long inRange(long seconds) {
      return seconds >= 0 && seconds < END_OF_SECONDS ? seconds : null;
    }
  }

  /** A pattern of {@link DateTimeFormatter}, read in English and strictly. */
  final class Patterned implements TimeFormat {
    private static final long serialVersionUID = 1L;

    private final String pattern;
    private transient @Nullable DateTimeFormatter formatter;

    Patterned(String pattern) {
      this.pattern = pattern;
      if (!readsWhatItWrites()) {
        throw Refusals.option(
            "--date-format",
            pattern,
            "day-first, month-first, seconds, milliseconds, spreadsheet, or a pattern with a year,"
                + " month and day, such as \"dd/MM/yyyy HH:mm\"");
      }
    }

    @Override
    public @Nullable Long seconds(String text) {
      try {
        TemporalAccessor parsed = formatter().parse(text);
        LocalTime time = parsed.query(TemporalQueries.localTime());
        if (time == null && parsed.isSupported(ChronoField.HOUR_OF_AMPM)) {
          return null;
        }
        ZoneId zone = parsed.query(TemporalQueries.zone());
        return LocalDate.from(parsed)
            .atTime(time == null ? LocalTime.MIDNIGHT : time)
            .atZone(zone == null ? ZoneOffset.UTC : zone)
            .toEpochSecond();
      } catch (DateTimeException otherForm) {
        return null;
      }
    }

    @Override
    public String toString() {
      return pattern;
    }

    private boolean readsWhatItWrites() {
      try {
        return seconds(formatter().format(Instant.EPOCH.atZone(ZoneOffset.UTC))) != null;
      } catch (IllegalArgumentException | DateTimeException noPattern) {
        return false;
      }
    }

    private DateTimeFormatter formatter() {
      if (formatter == null) {
        formatter =
            new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(pattern)
                .parseDefaulting(ChronoField.ERA, 1)
                .toFormatter(Locale.ENGLISH)
                .withResolverStyle(ResolverStyle.STRICT);
      }
      return formatter;
    }
  }
}
