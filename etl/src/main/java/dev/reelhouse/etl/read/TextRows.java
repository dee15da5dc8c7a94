package dev.reelhouse.etl.read;

import dev.reelhouse.etl.file.Limits;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Layout;
import dev.reelhouse.etl.plan.Span;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.IdForm;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.Separator.Cells;
import dev.reelhouse.etl.value.Separator.Quotes;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of one span of a delimited text file.
 *
 * <p>A span's boundary may fall inside a quoted text. So the readers on both sides move it to the
 * next line that {@linkplain LineRules#standsAlone is a whole row}, and each row is read once.
 */
final class TextRows implements RowReader {
  private static final int ROWS_IN_A_PHRASE = 10;

  private final String file;
  private final LineScanner scanner;
  private final LineRules rules;
  private final Layout layout;
  private final Span span;
  private final int idColumn;
  private final List<String> names;
  private final Deque<TextLine> readAhead = new ArrayDeque<>();
  private boolean started;

  TextRows(String file, LineScanner scanner, Layout layout, Span span) {
    this.file = file;
    this.scanner = scanner;
    this.rules = new LineRules(layout);
    this.layout = layout;
    this.span = span;
    this.idColumn = layout.columns().indexOf(layout.columns().table().fields().get(0));
    this.names = layout.columns().names().stream().map(TextRows::plain).toList();
    this.started = span.firstLine() == 1;
  }

  @Override
  public @Nullable RawRow next() throws IOException {
    for (TextLine line = nextLine(); line != null; line = nextLine()) {
      if (line.number() >= span.endLine() && (!started || rules.standsAlone(line.text()))) {
        return null;
      }
      started = started || rules.standsAlone(line.text());
      RawRow row = started && line.number() >= layout.firstLine() ? rowFrom(line) : null;
      if (row != null) {
        return row;
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    scanner.close();
  }

  private @Nullable TextLine nextLine() throws IOException {
    if (!readAhead.isEmpty()) {
      return readAhead.pop();
    }
    return scanner.advance() ? scanner.line() : null;
  }

  /** Returns the row that starts at this line; null for a blank line or a repeated header. */
  private @Nullable RawRow rowFrom(TextLine first) throws IOException {
    TextLine line = first;
    Cells cells = layout.separator().split(line.text());
    if (cells.quotes() == Quotes.UNCLOSED) {
      Cells plain = layout.separator().splitPlain(line.text());
      if (rules.isWhole(plain) && quoteClosesInAWholeRow()) {
        cells = plain;
      } else {
        line = joinedToClosingQuote(first);
        cells = layout.separator().split(line.text());
      }
    }
    if (cells.quotes() != Quotes.UNCLOSED
        && (rules.isBlank(cells) || isHeader(line, cells.values()))) {
      return null;
    }
    return line.decoded()
        ? rules.fit(line.number(), line.text(), cells)
        : line.undecoded(scanner.charset());
  }

  /**
   * Whether an open quote closes in a later whole row, with only whole rows between. The quotes are
   * then plain text, as when the words of a quoted phrase were entered as separate tags.
   */
  private boolean quoteClosesInAWholeRow() throws IOException {
    Deque<TextLine> taken = new ArrayDeque<>();
    boolean closes = false;
    for (TextLine line = nextLine(); line != null; line = nextLine()) {
      taken.push(line);
      Cells plain = layout.separator().splitPlain(line.text());
      if (!rules.isWhole(plain) || line.text().contains("\"") || taken.size() > ROWS_IN_A_PHRASE) {
        closes =
            rules.isWhole(plain)
                && StringUtils.countMatches(line.text(), '"') % 2 == 1
                && layout.separator().split(line.text()).quotes() != Quotes.UNCLOSED;
        break;
      }
    }
    taken.forEach(readAhead::push);
    return closes;
  }

  /** Joins the lines that a quoted text spans. Returns only the first if the quote never closes. */
  private TextLine joinedToClosingQuote(TextLine first) throws IOException {
    Deque<TextLine> taken = new ArrayDeque<>();
    StringBuilder text = new StringBuilder(first.text());
    while (taken.size() < Limits.LINES_IN_A_ROW && text.length() <= Limits.LINE_BYTES) {
      TextLine line = nextLine();
      if (line == null) {
        break;
      }
      taken.push(line);
      if (rules.standsAlone(line.text())) {
        break;
      }
      text.append('\n').append(line.text());
      if (line.text().contains("\"")) {
        Cells cells = layout.separator().split(text.toString());
        if (cells.quotes() == Quotes.SOUND) {
          boolean decoded = first.decoded() && taken.stream().allMatch(TextLine::decoded);
          return new TextLine(first.number(), text.toString(), decoded);
        }
        if (cells.quotes() == Quotes.LITERAL || cells.values().size() > layout.columns().width()) {
          break;
        }
      }
    }
    taken.forEach(readAhead::push);
    return first;
  }

  /** Whether a line repeats the header, as in concatenated files. Refuses a reordered header. */
  private boolean isHeader(TextLine line, List<String> cells) {
    String id = CellText.at(cells, idColumn);
    if (id.isEmpty() || Character.isDigit(id.charAt(0))) {
      return false;
    }
    Columns columns = layout.columns();
    // With text ids every row gets here, so go on only if the id is a column's name.
    if (columns.idForm() != IdForm.NUMBER
        && columns.names().stream().noneMatch(id::equalsIgnoreCase)) {
      return false;
    }
    List<String> named = cells.stream().map(TextRows::plain).toList();
    int[] positions =
        columns.table().required().stream()
            .filter(columns::has)
            .mapToInt(
                field ->
                    IntStream.range(0, named.size())
                        .filter(
                            i ->
                                named.get(i).equals(names.get(columns.indexOf(field)))
                                    || field.names().contains(named.get(i)))
                        .map(i -> i == columns.indexOf(field) ? 1 : 0)
                        .max()
                        .orElse(-1))
            .toArray();
    if (ArrayUtils.contains(positions, -1)
        || cells.stream().map(CellText::trim).anyMatch(Numbers::isNumber)) {
      return false;
    }
    if (ArrayUtils.contains(positions, 0)) {
      throw Refusals.file(
          file,
          "line " + line.number() + " is a header that puts the columns in another order",
          "Split the file there, and load the second part with --append");
    }
    return true;
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
