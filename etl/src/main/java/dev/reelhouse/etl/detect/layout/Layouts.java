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

/** Generates the candidate readings of a file's first lines for one separator. */
final class Layouts {
  private static final int LINES_ABOVE_HEADER = 100;
  static final String ROW_NUMBER = "row number";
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

  /** Returns this line and all that follow it. */
  List<Reading.Line> from(Reading.Line line) {
    return lines.subList(lines.indexOf(line), lines.size());
  }

  List<Reading.Line> lines() {
    return lines;
  }

  /**
   * Returns the reading whose header is the first line that names enough of the table's columns. A
   * line that is a typical row under another separator is never a header, because free text split
   * at spaces or commas may contain column names.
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
        // Rows above the header, as in a sorted file, are still loaded.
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

  /** Returns the reading with the columns that the user gave. */
  Reading given(Columns columns, boolean textIds) {
    return textIds
        ? withItsIds(headerless(columns.with(IdForm.TEXT)))
        : Reading.of(headerless(columns), lines);
  }

  /** Returns a reading for each of the table's known column orders, also after a row number. */
  Stream<Reading> headerless(Table table, boolean textIds) {
    List<Columns> forms = new ArrayList<>(table.headerlessForms());
    if (startsWithRowNumbers()) {
      table.headerlessForms().forEach(form -> forms.add(form.plus(0, Field.IGNORED, ROW_NUMBER)));
    }
    // Text ids must contain a digit, or any two words would match an id and a title. Only ratings
    // and events with a third column may have plain words as ids.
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

  /** Returns whether this line and most others are typical rows of some table with no header. */
  private boolean isTypicalRow(int index) {
    List<String> cells = lines.get(index).values();
    return Arrays.stream(Table.values())
        .flatMap(table -> table.headerlessForms().stream())
        .map(form -> form.with(IdForm.CODE))
        .filter(form -> PlausibilityCheck.isTypical(form, cells))
        .anyMatch(form -> Reading.of(headerless(form), lines).score() > lines.size());
  }

  /** Detects movie ids followed by years being misread as row numbers followed by ids. */
  private static boolean takesYearsForIds(Reading reading) {
    return reading.table() == Table.MOVIES
        && reading.columns().indexOf(Field.MOVIE_ID) > 0
        && reading.most(Field.MOVIE_ID, PlausibilityCheck::isYear);
  }

  /** Returns the reading with the narrowest id form that at least half the rows have. */
  private Reading withItsIds(Layout layout) {
    int rows = Reading.of(layout.with(layout.columns().with(IdForm.TEXT)), lines).rows().size();
    return Arrays.stream(IdForm.values())
        .map(form -> Reading.of(layout.with(layout.columns().with(form)), lines))
        .filter(reading -> reading.rows().size() * 2 >= rows)
        .findFirst()
        .orElseThrow();
  }

  /** Swaps the user and movie columns if only the user column holds ASINs or ISBNs. */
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

  /** Returns a layout that starts at the first line that is not a one-cell title or a header. */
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
   * Returns whether a line looks like a header, even one with unknown names. It needs a known name
   * if it has digits, as "Toy Story (1995)" does, or if rows too may be all words.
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
