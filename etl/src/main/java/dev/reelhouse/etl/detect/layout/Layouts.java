package dev.reelhouse.etl.detect.layout;

import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Layout;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.IdForm;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.Separator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The layouts that a file's first lines may have, under one separator. */
final class Layouts {
  private static final int LINES_ABOVE_HEADER = 100;
  private static final String ROW_NUMBER = "row number";
  private static final Pattern PRODUCT_CODE = Pattern.compile("B0[0-9A-Z]{8}|\\d{9}[\\dX]");

  private final Separator separator;
  private final List<Reading.Line> lines;
  private final List<String> partitions;
  private final List<ReadOptions.Mapping> mappings;

  Layouts(Separator separator, Head head, ReadOptions options) {
    this.mappings = options.mappings();
    this.separator = separator;
    this.lines =
        head.lines().stream()
            .map(line -> new Reading.Line(line, separator.split(line.text())))
            .toList();
    this.partitions = head.partitions();
  }

  /** The lines from this one on. */
  List<Reading.Line> from(Reading.Line line) {
    return lines.subList(lines.indexOf(line), lines.size());
  }

  List<Reading.Line> lines() {
    return lines;
  }

  /**
   * By the first line that names enough of the table's columns, and that no other separator makes a
   * row. The prose in a row, cut at its spaces or commas, may hold any names.
   *
   * @param all the same lines under each separator
   */
  Optional<Reading> headed(Table table, Predicate<Columns> enough, List<Layouts> all) {
    List<Reading.Line> top = lines.subList(0, Math.min(lines.size(), LINES_ABOVE_HEADER));
    for (int i = 0; i < top.size(); i++) {
      List<String> cells = top.get(i).values();
      if (cells.size() + partitions.size() < 2
          || cells.stream().limit(2).map(CellText::trim).anyMatch(Numbers::isNumber)) {
        continue;
      }
      Columns columns = Header.read(table, cells, mappings);
      int index = i;
      if (enough.test(Header.plus(columns, partitions, mappings))
          && all.stream().noneMatch(other -> !other.equals(this) && other.isTypicalRow(index))) {
        // Rows above the header, as in a sorted file, are rows all the same.
        long first =
            top.subList(0, i).stream()
                .filter(line -> columns.startRow(line.values()))
                .mapToLong(line -> line.line().number())
                .findFirst()
                .orElse(top.get(i).line().number() + 1);
        return Optional.of(
            withItsIds(
                new Layout(separator, columns, first, true, cells.size() - columns.width())));
      }
    }
    return Optional.empty();
  }

  /** With the columns that the user gave. */
  Reading given(Columns columns, boolean textIds) {
    return textIds
        ? withItsIds(headerless(columns.with(IdForm.TEXT)))
        : Reading.of(headerless(columns), lines);
  }

  /** In each order that the table is known in, also behind a row number. */
  Stream<Reading> headerless(Table table, boolean textIds) {
    List<Columns> forms = new ArrayList<>(table.headerlessForms());
    if (startsWithRowNumbers()) {
      table.headerlessForms().forEach(form -> forms.add(form.plus(0, Field.IGNORED, ROW_NUMBER)));
    }
    // Any two words would pass for an id and a title, and any words at all for a pair of ids.
    return forms.stream()
        .map(
            form ->
                !textIds
                    ? form
                    : form.with(
                        table.isFeedback() && form.width() > 2 && !form.has(Field.IGNORED)
                            ? IdForm.WORD
                            : IdForm.CODE))
        .map(form -> Reading.of(headerless(form), lines))
        .filter(reading -> !takesYearsForIds(reading))
        .map(this::withProductsAsMovies);
  }

  /** Whether a line is a row of some table with no header, as most of the lines are. */
  private boolean isTypicalRow(int index) {
    List<String> cells = lines.get(index).values();
    return Arrays.stream(Table.values())
        .flatMap(table -> table.headerlessForms().stream())
        .map(form -> form.with(IdForm.CODE))
        .filter(form -> PlausibilityCheck.isTypical(form, cells))
        .anyMatch(form -> Reading.of(headerless(form), lines).score() > lines.size());
  }

  /** Ascending ids and then years would pass for a row number and then ids. */
  private static boolean takesYearsForIds(Reading reading) {
    return reading.table() == Table.MOVIES
        && reading.columns().indexOf(Field.MOVIE_ID) > 0
        && reading.most(Field.MOVIE_ID, PlausibilityCheck::isYear);
  }

  /** With the narrowest form of id that most rows have. */
  private Reading withItsIds(Layout layout) {
    int rows = Reading.of(layout.with(layout.columns().with(IdForm.TEXT)), lines).rows().size();
    return Arrays.stream(IdForm.values())
        .map(form -> Reading.of(layout.with(layout.columns().with(form)), lines))
        .filter(reading -> reading.rows().size() * 2 >= rows)
        .findFirst()
        .orElseThrow();
  }

  /** A column of ASINs or ISBNs is no column of users, wherever it stands. */
  private Reading withProductsAsMovies(Reading reading) {
    Columns columns = reading.columns();
    Predicate<String> isProduct = PRODUCT_CODE.asMatchPredicate();
    if (columns.idForm() == IdForm.NUMBER
        || !columns.has(Field.MOVIE_ID)
        || !reading.most(Field.USER_ID, isProduct)
        || reading.most(Field.MOVIE_ID, isProduct)) {
      return reading;
    }
    Columns swapped =
        columns
            .with(columns.indexOf(Field.USER_ID), Field.MOVIE_ID, Field.MOVIE_ID.column())
            .with(columns.indexOf(Field.MOVIE_ID), Field.USER_ID, Field.USER_ID.column());
    return Reading.of(headerless(swapped), lines);
  }

  private boolean startsWithRowNumbers() {
    long[] numbers =
        lines.stream()
            .filter(Reading.Line::hasNumber)
            .mapToLong(line -> Numbers.digits(CellText.at(line.values(), 0)))
            .toArray();
    return numbers.length > 0
        && numbers[0] >= 0
        && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] > numbers[i - 1]);
  }

  /** Rows start at the first line that is neither a title, which has one cell, nor a header. */
  private Layout headerless(Columns columns) {
    long first =
        lines.stream()
            .filter(line -> line.line().number() > 0 && !line.isTitle() && !isHeader(columns, line))
            .mapToLong(line -> line.line().number())
            .findFirst()
            .orElse(1);
    return new Layout(separator, columns, first, false, 0);
  }

  /**
   * Whatever it names. With digits, as in "Toy Story (1995)", or where a row too may be all words,
   * only a known name makes it one.
   */
  private static boolean isHeader(Columns columns, Reading.Line line) {
    List<String> cells = line.values();
    if (CellText.withoutEmptyTail(cells).size() < columns.width() || line.hasNumber()) {
      return false;
    }
    boolean rowsHaveDigits =
        columns.idForm() != IdForm.TEXT
            || Stream.of(Field.RATING, Field.WEIGHT, Field.TIMESTAMP).anyMatch(columns::has);
    return (rowsHaveDigits
            && cells.stream().noneMatch(cell -> cell.chars().anyMatch(Character::isDigit)))
        || Header.read(columns.table(), cells).fields().stream()
            .anyMatch(columns.table().fields()::contains);
  }
}
