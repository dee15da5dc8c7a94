package dev.reelhouse.etl;

import dev.reelhouse.etl.TimeFormat.Named;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How a file writes its numbers and times.
 *
 * @param description for the summary; empty where there is nothing to say
 */
record Notation(TimeFormat times, boolean decimalComma, List<String> description)
    implements Serializable {
  private static final int SAMPLE_ROWS = 1_000;

  /** 1990 to 2050 as a spreadsheet counts days. As seconds, they would all be on 1 January 1970. */
  private static final int FIRST_SPREADSHEET_DAY = 32_874;

  private static final int LAST_SPREADSHEET_DAY = 54_789;

  /** Reads the first rows, and further only while day and month cannot be told apart. */
  static Notation detect(String file, Columns columns, RowReader rows, @Nullable TimeFormat given)
      throws IOException {
    List<String> times = new ArrayList<>();
    DateOrder order = new DateOrder(file);
    boolean decimalComma = false;
    long seen = 0;
    for (RawRow row = rows.next(); row != null; row = rows.next()) {
      String rating = row.cell(columns.indexOf(Field.RATING));
      decimalComma |= rating.contains(",") && Numbers.isNumber(rating);
      String time = row.cell(columns.indexOf(Field.TIMESTAMP));
      if (!Text.isMissing(time) && times.size() < SAMPLE_ROWS) {
        times.add(time);
      }
      if (given == null) {
        order.consider(row.line(), time);
      }
      if (++seen >= SAMPLE_ROWS && !order.isInDoubt()) {
        break;
      }
    }
    TimeFormat format = given != null ? given : order.format().orElseGet(() -> numeric(times));
    List<String> description =
        new ArrayList<>(decimalComma ? List.of("decimal commas") : List.of());
    if (columns.table().fields().contains(Field.TIMESTAMP)) {
      description.add(describe(format, times));
    }
    return new Notation(format, decimalComma, List.copyOf(description));
  }

  private static Named numeric(List<String> times) {
    if (most(
        times,
        time ->
            time.matches("(19[7-9]|20\\d)\\d{5}(\\d{6})?")
                && Named.COMPACT.seconds(time) != null)) {
      return Named.COMPACT;
    }
    return most(times, Notation::isSpreadsheetDay) ? Named.SPREADSHEET : Named.EPOCH;
  }

  private static boolean isSpreadsheetDay(String time) {
    double day = Numbers.decimal(time);
    return day >= FIRST_SPREADSHEET_DAY && day <= LAST_SPREADSHEET_DAY;
  }

  private static String describe(TimeFormat format, List<String> times) {
    if (times.isEmpty()) {
      return "no times";
    }
    if (format != Named.EPOCH) {
      return "times as "
          + format
          + (format == Named.SECONDS || format == Named.MILLISECONDS ? "" : " dates");
    }
    if (!most(times, Numbers::isNumber)) {
      return "times as text";
    }
    double size =
        times.stream().mapToDouble(Numbers::decimal).filter(Double::isFinite).findFirst().orElse(0);
    int thousands = (int) Math.max(0, Math.min(3, (Math.log10(size + 1) - 8) / 3));
    return "times as " + List.of("", "milli", "micro", "nano").get(thousands) + "seconds";
  }

  private static boolean most(List<String> times, Predicate<String> test) {
    return times.stream().filter(test).count() * 2 > times.size();
  }
}
