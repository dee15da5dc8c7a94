package dev.reelhouse.etl.format.text;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.column.Header;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the separator, header and columns under which most of a file's first lines are rows. */
final class LayoutDetector {
  private static final int LINES_ABOVE_HEADER = 100;

  private final String file;
  private final List<TextLine> head;
  private final Overrides overrides;

  private final List<Separator> separators;

  private record Reading(Layout layout, long score) {}

  LayoutDetector(String file, List<TextLine> head, Overrides overrides) {
    this.file = file;
    this.head = head;
    this.overrides = overrides;
    this.separators =
        overrides.separator().map(given -> List.of(Separator.parse(given))).orElse(Separator.USUAL);
  }

  static LayoutDetector of(InputFile file, Overrides overrides) throws IOException {
    return new LayoutDetector(file.name(), TextStream.head(file, overrides), overrides);
  }

  /** The table whose columns the header names. */
  Optional<Table> tableByHeader() {
    return Arrays.stream(Table.values())
        .filter(table -> best(table).filter(Layout::headed).isPresent())
        .findFirst();
  }

  /** The table that the header names, or else the one whose rows these look like. */
  Optional<Table> table() {
    return tableByHeader()
        .or(
            () ->
                Arrays.stream(Table.values())
                    .flatMap(
                        table ->
                            readings(table).filter(reading -> reading.score() > head.size() / 2))
                    .filter(reading -> reading.layout().columns().suffice())
                    .max(Comparator.comparingLong(Reading::score))
                    .map(reading -> reading.layout().columns().table()));
  }

  boolean fits(Table table) {
    return best(table).isPresent();
  }

  Layout detect(Table table) {
    Layout layout = best(table).orElseThrow(() -> unreadable(table));
    if (overrides.columnsOf(table).isPresent()) {
      return layout;
    }
    if (!layout.headed()) {
      requireNoUnknownHeader(layout);
      boolean anotherFitsBetter =
          table().flatMap(this::best).map(this::score).orElse(0L) > score(layout);
      if (anotherFitsBetter && overrides.onlyTable().isEmpty()) {
        throw unreadable(table);
      }
    }
    Optional<String> repeated = Header.repeatedName(layout.columns());
    if (repeated.isPresent()) {
      throw Refusals.file(
          file, "two columns are named " + Wording.quote(repeated.get()), columnsAdvice(table));
    }
    return layout;
  }

  private Optional<Layout> best(Table table) {
    return readings(table).max(Comparator.comparingLong(Reading::score)).map(Reading::layout);
  }

  private Stream<Reading> readings(Table table) {
    return separators.stream()
        .flatMap(separator -> layouts(table, separator))
        .map(layout -> new Reading(layout, score(layout)))
        .filter(reading -> reading.score() > 0);
  }

  private Stream<Layout> layouts(Table table, Separator separator) {
    Optional<Columns> given = overrides.columnsOf(table);
    if (given.isPresent()) {
      return Stream.of(headerless(separator, given.get()));
    }
    return headed(table, separator)
        .map(Stream::of)
        .orElseGet(() -> table.headerlessForms().stream().map(form -> headerless(separator, form)));
  }

  private Optional<Layout> headed(Table table, Separator separator) {
    List<TextLine> top = head.subList(0, Math.min(head.size(), LINES_ABOVE_HEADER));
    for (int i = 0; i < top.size(); i++) {
      List<String> cells = cells(separator, top.get(i));
      if (cells.size() < 2 || hasNumber(cells.subList(0, 2))) {
        continue;
      }
      Columns columns = Header.read(table, cells);
      if (columns.suffice()) {
        // Rows above the header, as in a sorted file, are rows all the same.
        long first =
            top.subList(0, i).stream()
                .filter(line -> columns.startRow(cells(separator, line)))
                .mapToLong(TextLine::number)
                .findFirst()
                .orElse(top.get(i).number() + 1);
        return Optional.of(new Layout(separator, columns, first, true));
      }
    }
    return Optional.empty();
  }

  /** Rows start at the first line that is neither a title, which has one cell, nor a header. */
  private Layout headerless(Separator separator, Columns columns) {
    long first =
        head.stream()
            .filter(
                line ->
                    !isTitle(cells(separator, line)) && !isHeader(columns, cells(separator, line)))
            .mapToLong(TextLine::number)
            .findFirst()
            .orElse(1);
    return new Layout(separator, columns, first, false);
  }

  /**
   * A point for the header and for each line with ids; more if it is typical, and of just that
   * width.
   */
  private long score(Layout layout) {
    Columns columns = layout.columns();
    long points = 0;
    boolean anyRow = layout.headed();
    for (TextLine line : head) {
      Separator.Cells cells = layout.separator().split(line.text());
      List<String> fitted = layout.fit(line.number(), line.text(), cells).cells();
      anyRow |= columns.holdIds(fitted);
      if (columns.resemble(fitted)) {
        points += CellText.withoutEmptyTail(cells.values()).size() <= columns.width() ? 2 : 1;
      }
    }
    return points + (anyRow ? 1 : 0) + (layout.headed() ? 1 : 0);
  }

  /** Columns under names that mean nothing here may be in any order, so none is assumed. */
  private void requireNoUnknownHeader(Layout layout) {
    for (TextLine line : head) {
      List<String> names = cells(layout.separator(), line);
      if (line.number() < layout.firstLine() && !isTitle(names)) {
        throw unknownHeader(layout.columns().table(), line, names);
      }
    }
  }

  private RefusedException unreadable(Table table) {
    Optional<Table> other = table().filter(guess -> guess != table);
    if (other.isPresent()) {
      return Refusals.file(
          file,
          "it holds "
              + other.get().singular()
              + " rows, not "
              + table
              + ", starting with "
              + Wording.quote(head.get(0).text()),
          "Rename it, or load it alone with --table " + other.get());
    }
    for (Separator separator : separators) {
      List<String> names = cells(separator, head.get(0));
      if (Header.read(table, names).fields().stream().anyMatch(Field::isId)) {
        return unknownHeader(table, head.get(0), names);
      }
    }
    return Refusals.file(
        file,
        "its lines are not "
            + table
            + ", starting with line "
            + head.get(0).number()
            + ", "
            + Wording.quote(head.get(0).text()),
        "Check the file, or give --separator and --columns");
  }

  private RefusedException unknownHeader(Table table, TextLine line, List<String> names) {
    List<Field> found = Header.read(table, names).fields();
    String missing =
        table.fields().stream()
            .filter(field -> !found.contains(field))
            .findFirst()
            .orElseThrow()
            .column();
    return Refusals.file(
        file,
        "the header on line "
            + line.number()
            + ", "
            + Wording.quote(line.text())
            + ", names no "
            + missing
            + " column",
        columnsAdvice(table));
  }

  private static String columnsAdvice(Table table) {
    return "Name the columns in file order, such as --columns "
        + String.join(",", table.headerlessForms().get(0).names());
  }

  private static List<String> cells(Separator separator, TextLine line) {
    return separator.split(line.text()).values();
  }

  private static boolean isTitle(List<String> cells) {
    return !hasNumber(cells) && cells.stream().filter(cell -> !CellText.isBlank(cell)).count() <= 1;
  }

  /** Whatever it names. With digits, as in "Toy Story (1995)", only a known name makes it one. */
  private static boolean isHeader(Columns columns, List<String> cells) {
    if (CellText.withoutEmptyTail(cells).size() < columns.width() || hasNumber(cells)) {
      return false;
    }
    return cells.stream().noneMatch(cell -> cell.chars().anyMatch(Character::isDigit))
        || Header.read(columns.table(), cells).fields().stream()
            .anyMatch(columns.table().fields()::contains);
  }

  private static boolean hasNumber(List<String> cells) {
    return cells.stream().map(CellText::trim).anyMatch(Numbers::isNumber);
  }
}
