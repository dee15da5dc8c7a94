package dev.reelhouse.etl.detect.layout;

import dev.reelhouse.etl.file.Limits;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Layout;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.plan.Undecided;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.IdForm;
import dev.reelhouse.warehouse.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Detects a file's layout from the best-scoring {@link Reading} of its first lines, and refuses a
 * file whose layout is ambiguous.
 */
public final class LayoutDetector {
  /** The most rows in which repeated ids may still be a coincidence. */
  private static final int BY_CHANCE = 10;

  private final Head head;
  private final ReadOptions options;
  private final Readings readings;
  private final LayoutRefusals refusals;

  public LayoutDetector(Head head, ReadOptions options) {
    this.head = head;
    this.options = options;
    this.readings = new Readings(head, options);
    this.refusals =
        new LayoutRefusals(
            head,
            readings.bySeparator().stream()
                .max(Comparator.comparingInt(one -> one.lines().get(0).values().size()))
                .orElseThrow()
                .lines(),
            options);
  }

  public ReadOptions options() {
    return options;
  }

  /** Returns the cells of the first line, split at the separator that gives the most. */
  public List<String> firstCells() {
    return refusals.lines().get(0).values().stream().map(CellText::trim).toList();
  }

  /** Returns the header's names, known or not, when read as this table; empty if there is none. */
  public List<String> header(Table table) {
    return readings
        .best(table)
        .map(
            reading ->
                reading.layout().headed()
                    ? reading.columns().names()
                    : reading.unknownHeader().map(Reading.Line::values).orElse(List.of()))
        .orElse(List.of())
        .stream()
        .map(CellText::trim)
        .toList();
  }

  /**
   * Returns the columns of the first table that matches both the header and the values.
   *
   * @param hint the table that the file's name mentions
   */
  public Optional<Columns> byHeader(Optional<Table> hint) {
    return readings.byHeader(hint);
  }

  /** Whether the header and the values are those of a catalogue that has no titles. */
  public boolean isUntitledCatalogue() {
    return byHeader(Optional.empty()).isEmpty()
        && readings
            .best(Table.MOVIES)
            .filter(
                reading ->
                    reading.layout().headed()
                        && reading.columns().suffice()
                        && PlausibilityCheck.hasOwnKeys(reading)
                        && (options.maps(Field.TITLE)
                            || PlausibilityCheck.unnamedTitles(reading).isEmpty()))
            .isPresent();
  }

  /** Returns the name of the id column, if the file has a row for each movie or user. */
  public Optional<String> keyColumn(Table table, boolean isNamed) {
    return readings.keyColumn(table, isNamed);
  }

  /** Describes the layout if it has many movies in one row, such as a matrix. */
  public Optional<String> wideLayout() {
    return WideLayouts.of(refusals.lines());
  }

  public Undecided noTable() {
    return refusals.noTable();
  }

  /** Returns whether the file has no header, and rows that are plausible for this table. */
  public boolean fits(Table table) {
    return readings
        .best(table)
        .filter(
            reading ->
                reading.unknownHeader().isEmpty() || Header.given(options, table).isPresent())
        .filter(
            reading ->
                !reading.layout().headed() && reading.score() > reading.rows().size() / 2 + 1)
        .filter(reading -> table.key().size() != 1 || !PlausibilityCheck.repeatsItsKeys(reading))
        .isPresent();
  }

  /** Whether most of its lines are typical rows of this table. */
  public boolean fitsWell(Table table) {
    return readings
        .best(table)
        .filter(reading -> reading.score() > head.lines().size() && reading.surplus() == 0)
        .isPresent();
  }

  /**
   * Returns the table of a file with no header, judging by its values alone.
   *
   * @throws Undecided if the rows are pairs of ids with no time, which could be events, links or
   *     ratings
   */
  public Optional<Table> byValues() {
    Optional<Reading> found = readings.likeliest().filter(reading -> !reading.layout().headed());
    if (found
        .filter(
            reading -> reading.table() == Table.EVENTS && !reading.columns().has(Field.TIMESTAMP))
        .isPresent()) {
      throw refusals.openMeaning(found.get());
    }
    return found.map(Reading::table);
  }

  /** Refuses a log that has an unrecognised column whose values look like ratings. */
  public void requireNoRatings() {
    readings
        .best(Table.EVENTS)
        .filter(
            reading ->
                reading.layout().headed()
                    && options.table().isEmpty()
                    && !options.maps(Field.RATING)
                    && !options.maps(Field.WEIGHT))
        .ifPresent(
            reading ->
                PlausibilityCheck.unnamedRatings(reading)
                    .ifPresent(
                        column -> {
                          throw refusals.ratingsOrEvents(reading.columns().names().get(column));
                        }));
  }

  /** Returns the file's layout as this table, or refuses the file. */
  public Layout detect(Table table) {
    boolean isGiven = Header.given(options, table).isPresent();
    if (!isGiven
        && readings
            .best(table)
            .filter(
                found ->
                    found.layout().headed()
                        && found.surplus() == 0
                        && found.columns().idForm() != IdForm.TEXT)
            .isEmpty()) {
      wideLayout()
          .filter(name -> table.fields().contains(Field.TIMESTAMP))
          .ifPresent(
              name -> {
                throw Refusals.file(
                    head.file(),
                    "it is " + name,
                    "No option reads that. Write a row for each user and item, as SQL's stack and explode or pandas's melt do");
              });
    }
    if (header(table).size() > Limits.COLUMNS
        || readings.best(table).map(found -> found.columns().width()).orElse(firstCells().size())
            > Limits.COLUMNS) {
      throw Refusals.file(
          head.file(),
          "it has more than the limit of " + Wording.count(Limits.COLUMNS, "column"),
          "Export only those that are needed");
    }
    Reading reading = readings.best(table).orElseThrow(() -> unreadable(table));
    if (!isGiven) {
      requireOneReading(reading);
    }
    return reading.layout();
  }

  /** Returns the columns of {@link #detect}, plus those that {@link ExtraColumns} finds. */
  public Columns columns(Table table) {
    return ExtraColumns.of(readings.best(table).orElseThrow(), head, options);
  }

  private void requireOneReading(Reading reading) {
    if (!reading.layout().headed()) {
      requirePlausible(reading);
    }
    if (reading.surplus() > 0) {
      throw refusals.surplus(
          reading.layout().headed()
              ? reading
              : readings.withLeastSurplus(reading.table()).orElse(reading));
    }
    Header.repeatedName(reading.columns())
        .ifPresent(
            name -> {
              throw refusals.repeatedName(reading.columns(), name);
            });
    if (!options.maps(Field.TITLE)
        && options.table().filter(table -> options.maps(Field.MOVIE_ID)).isEmpty()) {
      PlausibilityCheck.unnamedTitles(reading)
          .ifPresent(
              column -> {
                throw refusals.titleOrNone(reading.columns().names().get(column));
              });
    }
  }

  private void requirePlausible(Reading reading) {
    Table table = reading.table();
    if (reading.unknownHeader().isPresent()) {
      Reading.Line line = reading.unknownHeader().get();
      throw refusals.unknownHeader(
          table,
          readings.bySeparator().stream()
              .filter(one -> one.lines().contains(line))
              .findFirst()
              .orElseThrow()
              .from(line));
    }
    if (options.table().isEmpty()) {
      Optional<Reading> other = readings.likeliest().filter(guess -> guess.table() != table);
      boolean isLog = table.key().size() == 1 && PlausibilityCheck.repeatsItsKeys(reading);
      if (other.filter(guess -> isLog || fitsBetter(guess, reading)).isPresent()) {
        throw refusals.otherTable(table, other.get());
      }
      if (isLog && reading.rows().size() > BY_CHANCE) {
        throw refusals.repeatedIds(reading);
      }
    }
    if (table == Table.RATINGS && PlausibilityCheck.hasRatingsForTimes(reading)) {
      readings
          .headerless(table, false)
          .filter(
              other -> other.score() == reading.score() && !other.columns().has(Field.TIMESTAMP))
          .findFirst()
          .ifPresent(
              other -> {
                throw refusals.twoOrders(reading.columns(), other.columns());
              });
    }
  }

  /**
   * Returns whether another reading ranks higher. Ratings always look like event weights, so a
   * reading with a weight never beats ratings.
   */
  private static boolean fitsBetter(Reading other, Reading reading) {
    return other.rank() > reading.rank()
        && !(reading.table() == Table.RATINGS && other.columns().has(Field.WEIGHT));
  }

  private Undecided unreadable(Table table) {
    Optional<Reading> other = readings.likeliest().filter(guess -> guess.table() != table);
    if (other.isPresent()
        && !(table == Table.RATINGS
            && other.get().layout().headed()
            && other.get().table() == Table.EVENTS)) {
      return refusals.otherTable(table, other.get());
    }
    for (Layouts layouts : readings.bySeparator()) {
      Reading.Line first = layouts.lines().get(0);
      if (first.line().number() == 0
          || (first.values().size() > 1
              && Header.read(table, first.values()).fields().stream().anyMatch(Field::isId))) {
        return refusals.unknownHeader(table, layouts.lines());
      }
    }
    return readings
        .withLeastSurplus(table)
        .map(refusals::surplus)
        .orElseGet(() -> refusals.noRows(table));
  }
}
