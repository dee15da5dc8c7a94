package dev.reelhouse.cli.command.query.input;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/** Parses a time in an unambiguous form: a count since 1970, or an ISO date. */
final class GivenTime {
  /** The accepted forms, as an error message lists them. */
  static final String FORMS =
      "seconds since 1970 or a date such as 2018-09-24 or 2018-09-24T14:27:30Z";

  private static final Pattern COUNT = Pattern.compile("-?\\d{1,19}(\\.\\d*)?");

  /** A count this large (12 digits) is in milli-, micro- or nanoseconds, as for {@code load}. */
  private static final BigDecimal TOO_MANY_SECONDS = new BigDecimal("1e11");

  private GivenTime() {}

  /** Returns seconds since 1970, or empty if the text is not a time. The default zone is UTC. */
  static OptionalLong seconds(String text) {
    try {
      return OptionalLong.of(COUNT.matcher(text).matches() ? ofCount(text) : ofDate(text));
    } catch (DateTimeException noDate) {
      return OptionalLong.empty();
    }
  }

  private static long ofCount(String text) {
    BigDecimal count = new BigDecimal(text);
    while (count.abs().compareTo(TOO_MANY_SECONDS) >= 0) {
      count = count.movePointLeft(3);
    }
    return count.longValue();
  }

  private static long ofDate(String text) {
    String iso = text.replace(' ', 'T');
    if (!iso.contains("T")) {
      return LocalDate.parse(iso).atStartOfDay().toEpochSecond(ZoneOffset.UTC);
    }
    TemporalAccessor time =
        DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, ZonedDateTime::from, LocalDateTime::from);
    return time instanceof ZonedDateTime zoned
        ? zoned.toEpochSecond()
        : LocalDateTime.from(time).toEpochSecond(ZoneOffset.UTC);
  }
}
