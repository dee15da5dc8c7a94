package dev.reelhouse.etl.plan;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.column.Header;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.format.Head;
import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.format.RewrittenSource;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.TimeFormat;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;

/** Gives a file the fields that it lacks: from its partition folders, and a time from its parts. */
final class AddedColumns {
  private static final List<String> TIME_PARTS =
      List.of("year", "month", "day", "hour", "minute", "second");
  private static final int DATE_PARTS = 3;

  /** What a column of dates is called where a table is partitioned by it. */
  private static final Set<String> DAYS = Set.of("day", "dt", "ds");

  private AddedColumns() {}

  static Source to(Source file, Map<String, String> partitions, Configuration hadoop)
      throws IOException {
    Source source = partitions.isEmpty() ? file : withPartitions(file, partitions);
    Columns columns = source.columns();
    if (!columns.nameOf(Field.TIMESTAMP).isEmpty()
        || !columns.table().fields().contains(Field.TIMESTAMP)) {
      return source;
    }
    int[] parts =
        TIME_PARTS.stream()
            .mapToInt(part -> unused(columns, Set.of(part)))
            .takeWhile(index -> index >= 0)
            .toArray();
    if (parts.length >= DATE_PARTS) {
      return withTimeFromParts(source, parts);
    }
    List<RawRow> rows =
        columns.ignoredNames().isEmpty() ? List.of() : source.firstRows(Head.LINES, hadoop);
    int[] dates =
        IntStream.range(0, columns.width())
            .filter(
                i ->
                    columns.table() == Table.EVENTS
                        ? columns.fields().get(i) == Field.IGNORED
                        : i == unused(columns, DAYS))
            .filter(
                i ->
                    rows.stream()
                        .map(row -> row.cell(i))
                        .anyMatch(cell -> isDay(columns.names().get(i), cell)))
            .toArray();
    // A log has little else that is a date, where ratings may come with their movie's release.
    if (dates.length == 1) {
      return new RewrittenSource(
          source,
          columns.withOnly(dates[0], Field.TIMESTAMP),
          "timestamp from " + columns.names().get(dates[0]),
          row -> row);
    }
    return source;
  }

  /** Eight digits could be any id, unless the column's name says otherwise. */
  private static boolean isDay(String name, String cell) {
    return TimeFormat.isDate(cell)
        && !name.toLowerCase(Locale.ROOT).matches(".*(release|birth|load|snapshot|expir).*")
        && (DAYS.contains(name.toLowerCase(Locale.ROOT)) || !Numbers.isNumber(cell));
  }

  private static Source withPartitions(Source source, Map<String, String> partitions) {
    int width = source.columns().width();
    List<String> values = List.copyOf(partitions.values());
    Columns all = Header.plus(source.columns(), List.copyOf(partitions.keySet()));
    return new RewrittenSource(
        source,
        all,
        "partitioned by " + String.join(" and ", partitions.keySet()),
        row -> {
          RawRow longer = row;
          for (int i = 0; i < values.size(); i++) {
            longer = longer.with(width + i, values.get(i));
          }
          return longer;
        });
  }

  private static Source withTimeFromParts(Source source, int[] parts) {
    Columns columns = source.columns();
    int width = columns.width();
    String names =
        Arrays.stream(parts).mapToObj(columns.names()::get).collect(Collectors.joining(" "));
    return new RewrittenSource(
        source,
        columns.plus(width, Field.IGNORED, "").withOnly(width, Field.TIMESTAMP),
        "timestamp from " + names,
        row -> row.with(width, time(row, parts)));
  }

  /** As in 2005-04-02 23:53:47. Empty if the row has no year. */
  private static String time(RawRow row, int[] parts) {
    if (CellText.isMissing(row.cell(parts[0]))) {
      return "";
    }
    StringBuilder time = new StringBuilder(row.cell(parts[0]));
    for (int i = 1; i < TIME_PARTS.size(); i++) {
      time.append("-- ::".charAt(i - 1))
          .append(StringUtils.leftPad(i < parts.length ? row.cell(parts[i]) : "", 2, '0'));
    }
    return time.toString();
  }

  /**
   * The first column that is left out and has one of these names, bare or as in date_day; or -1.
   */
  private static int unused(Columns columns, Set<String> names) {
    for (int i = 0; i < columns.width(); i++) {
      String name = String.join("", Header.plainWords(columns.names().get(i)));
      if (columns.fields().get(i) == Field.IGNORED
          && names.contains(name.replaceFirst("^(date|time|rating|review|event)", ""))) {
        return i;
      }
    }
    return -1;
  }
}
