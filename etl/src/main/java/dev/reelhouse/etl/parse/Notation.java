package dev.reelhouse.etl.parse;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.DateOrder;
import dev.reelhouse.etl.value.Lists;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.TimeFormat;
import dev.reelhouse.etl.value.TimeFormat.Named;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How a file writes its numbers, times and lists.
 *
 * @param wholeGenres those that have a comma or a slash in their name
 * @param description for the summary; empty where there is nothing to say
 */
public record Notation(
    TimeFormat times, boolean decimalComma, Set<String> wholeGenres, List<String> description)
    implements Serializable {
  private static final int SAMPLE_ROWS = 1_000;

  /** Reads the first rows, and further only while day and month cannot be told apart. */
  public static Notation detect(
      String file, Columns columns, RowReader rows, @Nullable TimeFormat given) throws IOException {
    List<String> times = new ArrayList<>();
    DateOrder order = new DateOrder(file);
    boolean decimalComma = false;
    Set<String> wholeGenres = new HashSet<>();
    long seen = 0;
    for (RawRow row = rows.next(); row != null; row = rows.next()) {
      String rating = row.cell(columns.indexOf(Field.RATING));
      decimalComma |= rating.contains(",") && Numbers.isNumber(rating);
      Lists.wholeGenres(row.cell(columns.indexOf(Field.GENRES))).forEach(wholeGenres::add);
      String time = row.cell(columns.indexOf(Field.TIMESTAMP));
      if (!CellText.isMissing(time) && times.size() < SAMPLE_ROWS) {
        times.add(time);
      }
      if (given == null) {
        order.consider(row.line(), time);
      }
      if (++seen >= SAMPLE_ROWS && !order.isInDoubt()) {
        break;
      }
    }
    TimeFormat format = given != null ? given : order.format().orElseGet(() -> byForm(times));
    List<String> description =
        new ArrayList<>(decimalComma ? List.of("decimal commas") : List.of());
    if (columns.table().fields().contains(Field.TIMESTAMP)) {
      description.add(describe(format, times));
    }
    return new Notation(format, decimalComma, Set.copyOf(wholeGenres), List.copyOf(description));
  }

  private static Named byForm(List<String> times) {
    if (most(
        times,
        time ->
            time.matches("(19[7-9]|20\\d)\\d{5}(\\d{6})?")
                && Named.COMPACT.seconds(time) != null)) {
      return Named.COMPACT;
    }
    if (most(times, time -> !Numbers.isNumber(time))) {
      return Named.TEXT;
    }
    return most(times, Named::isSpreadsheetDay) ? Named.SPREADSHEET : Named.EPOCH;
  }

  private static String describe(TimeFormat format, List<String> times) {
    if (times.isEmpty()) {
      return "no times";
    }
    if (format != Named.EPOCH) {
      boolean isCount = format == Named.SECONDS || format == Named.MILLISECONDS;
      return "times as " + format + (isCount ? "" : " dates");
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
