package dev.reelhouse.etl.detect.layout;

import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.value.Separator;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Scores each way to read a file's first lines, and finds the best one for each table. */
final class Readings {
  private final Head head;
  private final ReadOptions options;
  private final List<Layouts> bySeparator;
  private final Map<Table, Optional<Reading>> best = new EnumMap<>(Table.class);

  Readings(Head head, ReadOptions options) {
    this.head = head;
    this.options = options;
    this.bySeparator =
        separators(head, options).stream()
            .map(separator -> new Layouts(separator, head, options))
            .toList();
  }

  List<Layouts> bySeparator() {
    return bySeparator;
  }

  Optional<Columns> byHeader(Optional<Table> hint) {
    return Arrays.stream(Table.values())
        // A file named ratings more likely has them under an unknown name than not at all.
        .filter(table -> table != Table.EVENTS || !hint.equals(Optional.of(Table.RATINGS)))
        .flatMap(
            table ->
                headed(
                    table,
                    columns ->
                        columns.suffice() && (table != Table.MOVIES || columns.has(Field.TITLE)))
                    .stream())
        .filter(
            reading ->
                hint.equals(Optional.of(reading.table())) || PlausibilityCheck.holds(reading))
        .findFirst()
        .map(Reading::columns);
  }

  /**
   * Returns the best reading across all tables. Events are ranked 10% lower, so that ratings with a
   * few bad rows are not taken for events.
   */
  Optional<Reading> likeliest() {
    List<Reading> fitting =
        Arrays.stream(Table.values())
            .flatMap(table -> best(table).stream())
            .filter(
                reading -> reading.score() > head.lines().size() / 2 + 1 && reading.surplus() == 0)
            .filter(
                reading ->
                    reading.unknownHeader().isEmpty()
                        || Header.given(options, reading.table()).isPresent())
            .filter(reading -> reading.columns().suffice() && PlausibilityCheck.holds(reading))
            .toList();
    return fitting.stream()
        .max(
            Comparator.comparingDouble(
                reading -> reading.rank() * (reading.table() == Table.EVENTS ? 0.9 : 1)));
  }

  /** Returns the known column order that fits after dropping the fewest trailing cells. */
  Optional<Reading> withLeastSurplus(Table table) {
    return bySeparator.stream()
        .flatMap(
            layouts ->
                Stream.concat(layouts.headerless(table, false), layouts.headerless(table, true))
                    .filter(
                        reading ->
                            reading.surplus() > 0
                                && reading.columns().fields().get(0) != Field.IGNORED)
                    .filter(
                        reading ->
                            layouts.given(reading.widened(), false).score() > head.lines().size()))
        .min(Comparator.comparingInt(Reading::surplus));
  }

  Optional<Reading> best(Table table) {
    return best.computeIfAbsent(table, this::search);
  }

  private Optional<Reading> search(Table table) {
    if (Header.given(options, table).isEmpty()) {
      Optional<Reading> headed = headed(table, Columns::suffice).or(() -> withOnlyItsId(table));
      if (headed.isPresent()) {
        return headed;
      }
    }
    Optional<Reading> numbers = highest(headerless(table, false));
    if (numbers.filter(reading -> reading.score() > head.lines().size()).isPresent()) {
      return numbers;
    }
    Stream<Reading> texts =
        headerless(table, true).filter(reading -> reading.score() > head.lines().size());
    return highest(Stream.concat(numbers.stream(), texts));
  }

  /**
   * Returns the name of the id column, if the file has a header and a row for each movie or user.
   *
   * @param isNamed whether the file's name says so. If not, its columns have to show it
   */
  Optional<String> keyColumn(Table table, boolean isNamed) {
    return best(table)
        .filter(reading -> reading.layout().headed() && PlausibilityCheck.hasOwnKeys(reading))
        .filter(reading -> !isAnotherTable(reading))
        .filter(reading -> isNamed || PlausibilityCheck.describesItsKeys(reading))
        .map(reading -> reading.columns().nameOf(table.key().get(0)));
  }

  /** Returns movies or users whose header has no known column but the id. */
  private Optional<Reading> withOnlyItsId(Table table) {
    return headed(
            table,
            columns ->
                table.hasAttributes()
                    && columns.has(table.key().get(0))
                    && (table == Table.USERS || columns.width() > 1))
        .filter(reading -> !isAnotherTable(reading));
  }

  /**
   * Returns whether the header of movies or users is rather that of another table with their id.
   * Columns such as plan_id or max_rating let users pass for a log, but no user comes twice.
   */
  private boolean isAnotherTable(Reading reading) {
    Table table = reading.table();
    return byHeader(Optional.empty())
        .filter(other -> other.table() != table && other.has(table.key().get(0)))
        .filter(
            other ->
                table == Table.MOVIES
                    || !PlausibilityCheck.hasOwnKeys(reading)
                    || namesAnItem(other))
        .isPresent();
  }

  private static boolean namesAnItem(Columns log) {
    String item = log.nameOf(Field.MOVIE_ID);
    boolean saysWhatHappened =
        log.table() != Table.EVENTS || log.has(Field.KIND) || log.has(Field.WEIGHT);
    return ItemColumn.isItemId(item)
        || Field.MOVIE_ID.names().contains(item.toLowerCase(Locale.ROOT))
        || (saysWhatHappened && Header.plainWords(item).contains("id"));
  }

  private Optional<Reading> headed(Table table, Predicate<Columns> enough) {
    return highest(
        bySeparator.stream().flatMap(one -> one.headed(table, enough, bySeparator).stream()));
  }

  Stream<Reading> headerless(Table table, boolean textIds) {
    Optional<Columns> given = Header.given(options, table);
    return bySeparator.stream()
        .flatMap(
            layouts ->
                given.isPresent()
                    ? Stream.of(layouts.given(given.get(), textIds))
                    : layouts.headerless(table, textIds));
  }

  /** Returns the highest-ranked reading. A tie goes to one with no surplus, then to the first. */
  private static Optional<Reading> highest(Stream<Reading> readings) {
    return readings
        .filter(reading -> reading.score() > 0)
        .max(
            Comparator.comparingDouble(Reading::rank)
                .thenComparing(reading -> reading.surplus() == 0));
  }

  private static List<Separator> separators(Head head, ReadOptions options) {
    ToLongFunction<Separator> lines =
        separator ->
            head.lines().stream().filter(line -> line.text().contains(separator.mark())).count();
    if (head.lines().get(0).number() == 0
        || 2 * lines.applyAsLong(Separator.CELLS) >= head.lines().size()) {
      return List.of(Separator.CELLS);
    }
    List<Separator> usual =
        Separator.USUAL.stream().filter(one -> lines.applyAsLong(one) > 0).toList();
    return options
        .separator()
        .map(given -> List.of(given))
        .orElse(usual.isEmpty() ? List.of(new Separator(",")) : usual);
  }
}
