package dev.reelhouse.etl.detect.layout;

import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.TimeFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds fields that the header does not name directly, in unused columns or in partition folders.
 */
public final class ExtraColumns {
  private static final List<String> TIME_PARTS =
      List.of("year", "month", "day", "hour", "minute", "second");
  private static final int DATE_PARTS = 3;

  /** The usual names of a date partition column. */
  private static final Set<String> DAYS = Set.of("day", "dt", "ds");

  /** Matches the names of 0/1 columns that say whether the user showed interest. */
  private static final Pattern LABEL =
      Pattern.compile(
          "label|target|y|(is|has|was)?(click|like|watch|play|view|purchase|buy|bought|convert)(e?d)?");

  /** Matches what stands for a name above a column that has none, such as the index of pandas. */
  private static final Pattern NO_NAME =
      Pattern.compile("|-|Unnamed: \\d+|__index_level_\\d+__|" + Layouts.ROW_NUMBER);

  private ExtraColumns() {}

  /**
   * Returns the reading's columns plus any that are recognised as a log's 0/1 label or amount
   * (loaded as the weight), a kind of event or a time under another name, or a movie's IMDb and
   * TMDB ids.
   */
  static Columns of(Reading reading, Head head, ReadOptions options) {
    Columns columns = reading.columns();
    if (!options.maps(Field.WEIGHT)) {
      columns =
          withFirst(
              withFirst(columns, Field.WEIGHT, label(reading)), Field.WEIGHT, amount(reading));
    }
    if (!options.maps(Field.KIND)) {
      columns = withFirst(columns, Field.KIND, kinds(reading));
    }
    if (columns.table() == Table.MOVIES) {
      Columns links = Header.read(Table.LINKS, columns.names());
      for (Field site : List.of(Field.IMDB_ID, Field.TMDB_ID)) {
        if (links.has(site) && columns.fields().get(links.indexOf(site)) == Field.IGNORED) {
          columns = columns.withOnly(links.indexOf(site), site);
        }
      }
    }
    return withTime(columns, reading::column, head.typedTimes(), options);
  }

  /**
   * Adds a column for each partition folder, which fills a field that the file lacks. The folders
   * {@code day=2024-01-05} (or dt, ds, date) and {@code year=2024/month=1/day=5} give the time.
   */
  public static Columns withPartitions(
      Columns own, Map<String, String> partitions, ReadOptions options) {
    Columns all = Header.plus(own, List.copyOf(partitions.keySet()), options.mappings());
    if (own.has(Field.TIME_YEAR)) {
      return all.without(Field.TIMESTAMP);
    }
    List<String> values = List.copyOf(partitions.values());
    return withTime(
        all,
        i -> i < own.width() ? List.of() : List.of(values.get(i - own.width())),
        Set.of(),
        options);
  }

  /**
   * Marks the unused columns of movies or users as attributes. Row numbers, notes beside the table
   * and the column of a field that {@code --map} leaves out stay unused.
   *
   * @param own the file's columns without those of partition folders
   * @param readable whether the column at an index has a type that can be read
   */
  public static Columns withAttributes(
      Columns all, Columns own, IntPredicate readable, ReadOptions options) {
    if (!all.table().hasAttributes()) {
      return all;
    }
    Columns usual = Header.read(all.table(), all.names());
    Set<Integer> leftOut =
        options.mappings().stream()
            .filter(mapping -> mapping.leavesOut() && !all.has(mapping.field()))
            .map(mapping -> usual.indexOf(mapping.field()))
            .collect(Collectors.toSet());
    int firstNote = own.widthWithoutNotes();
    List<Field> fields = new ArrayList<>(all.fields());
    all.free()
        .filter(i -> (i < firstNote || i >= own.width()) && !leftOut.contains(i))
        .filter(i -> !NO_NAME.matcher(all.names().get(i)).matches())
        .filter(readable)
        .forEach(i -> fields.set(i, Field.ATTRIBUTE));
    return new Columns(all.table(), List.copyOf(fields), all.names(), all.idForm());
  }

  /** Finds an unused column with a label's name and only 0/1 values, in a log with no weights. */
  static OptionalInt label(Reading reading) {
    Columns columns = reading.columns();
    return free(columns)
        .filter(i -> columns.table() == Table.EVENTS && !columns.has(Field.WEIGHT))
        .filter(
            i ->
                LABEL.matcher(String.join("", Header.plainWords(columns.names().get(i)))).matches())
        .filter(
            i ->
                !reading.column(i).isEmpty()
                    && reading.column(i).stream()
                        .allMatch(cell -> cell.matches("(?i)[01](\\.0+)?|true|false")))
        .findFirst();
  }

  /** Finds an unused column with an amount's name and no values but numbers from 0 up. */
  static OptionalInt amount(Reading reading) {
    return free(reading.columns())
        .filter(
            i ->
                Field.isAmount(
                    String.join("", Header.plainWords(reading.columns().names().get(i)))))
        .filter(
            i ->
                reading.column(i).stream()
                    .allMatch(cell -> Numbers.isNumber(cell) && !cell.startsWith("-")))
        .findFirst();
  }

  /** Finds an unused column, whatever its name, in which most values are words such as "view". */
  private static OptionalInt kinds(Reading reading) {
    return free(reading.columns())
        .filter(
            i ->
                reading.column(i).stream().filter(PlausibilityCheck::isKind).count() * 2
                    > reading.rows().size())
        .findFirst();
  }

  /** Gives a field the column at {@code index}, if the table has that field and it has none yet. */
  private static Columns withFirst(Columns columns, Field field, OptionalInt index) {
    return index.isPresent() && columns.table().fields().contains(field) && !columns.has(field)
        ? columns.withOnly(index.getAsInt(), field)
        : columns;
  }

  private static Columns withTime(
      Columns columns, IntFunction<List<String>> cells, Set<Integer> typed, ReadOptions options) {
    if (columns.has(Field.TIMESTAMP)
        || !columns.table().fields().contains(Field.TIMESTAMP)
        || options.mappings().contains(new ReadOptions.Mapping(Field.TIMESTAMP, "-"))) {
      return columns;
    }
    int[] parts =
        TIME_PARTS.stream()
            .mapToInt(part -> named(columns, Set.of(part)))
            .takeWhile(index -> index >= 0)
            .toArray();
    if (parts.length >= DATE_PARTS) {
      Columns timed = columns;
      for (int i = 0; i < parts.length; i++) {
        timed = timed.withOnly(parts[i], Field.TIME_PARTS.get(i));
      }
      return timed;
    }
    // In a log, any date is likely the event's time. In ratings it may be the movie's release date,
    // so the column must also have a date type or a partition's name.
    int[] dates =
        free(columns)
            .filter(
                i ->
                    columns.table() == Table.EVENTS
                        || typed.contains(i)
                        || i == named(columns, DAYS))
            .filter(
                i -> cells.apply(i).stream().anyMatch(cell -> isDay(columns.names().get(i), cell)))
            .toArray();
    int[] typedDates = Arrays.stream(dates).filter(typed::contains).toArray();
    int[] best = typedDates.length == 1 ? typedDates : dates;
    return best.length == 1 ? columns.withOnly(best[0], Field.TIMESTAMP) : columns;
  }

  /**
   * Returns whether the cell could be the row's date. Eight digits could be an id, so they count
   * only in a column named like a date partition.
   */
  private static boolean isDay(String name, String cell) {
    String plain = name.toLowerCase(Locale.ROOT);
    return TimeFormat.isDate(cell)
        && !plain.matches(".*(release|birth|load|snapshot|expir).*")
        && (DAYS.contains(plain) || !Numbers.isNumber(cell));
  }

  /**
   * Returns the first unused column with one of these names, also prefixed as in date_day, or -1.
   */
  private static int named(Columns columns, Set<String> names) {
    return free(columns)
        .filter(
            i ->
                names.contains(
                    String.join("", Header.plainWords(columns.names().get(i)))
                        .replaceFirst("^(date|time|rating|review|event)", "")))
        .findFirst()
        .orElse(-1);
  }

  /** Returns the unused columns, except those that the user left out with "-". */
  private static IntStream free(Columns columns) {
    return columns.free().filter(i -> !columns.names().get(i).equals("-"));
  }
}
