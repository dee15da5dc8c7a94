package dev.reelhouse.etl.format.text;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Header;
import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.format.RowFault;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.format.TextLine;
import dev.reelhouse.etl.layout.Layout;
import dev.reelhouse.etl.layout.Separator.Cells;
import dev.reelhouse.etl.layout.Separator.Quotes;
import dev.reelhouse.etl.refusal.Limits;
import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.IdForm;
import dev.reelhouse.etl.value.Numbers;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one chunk of a text file.
 *
 * <p>A chunk's edge may fall inside a quoted text. So both of its neighbours move the edge to the
 * next line that {@linkplain Layout#standsAlone stands alone}, and each row is read just once.
 */
final class TextRows implements RowReader {
  private static final int ROWS_IN_A_PHRASE = 10;

  private final String file;
  private final LineScanner scanner;
  private final Charset charset;
  private final Layout layout;
  private final Span span;
  private final int idColumn;
  private final Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Deque<TextLine> readAhead = new ArrayDeque<>();
  private boolean started;

  TextRows(String file, LineScanner scanner, Charset charset, Layout layout, Span span) {
    this.file = file;
    this.scanner = scanner;
    this.charset = charset;
    this.layout = layout;
    this.span = span;
    this.idColumn = layout.columns().indexOf(layout.columns().table().fields().get(0));
    this.names.addAll(layout.columns().names());
    this.started = span.firstLine() == 1;
  }

  @Override
  public @Nullable RawRow next() throws IOException {
    for (TextLine line = nextLine(); line != null; line = nextLine()) {
      if (line.number() >= span.endLine() && (!started || layout.standsAlone(line.text()))) {
        return null;
      }
      started = started || layout.standsAlone(line.text());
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
    return scanner.advance() ? scanner.line(charset) : null;
  }

  /** Null for a blank line or a repeated header. */
  private @Nullable RawRow rowFrom(TextLine first) throws IOException {
    TextLine line = first;
    Cells cells = layout.separator().split(line.text());
    if (cells.quotes() == Quotes.UNCLOSED) {
      Cells plain = layout.separator().splitPlain(line.text());
      if (layout.isWhole(plain) && quoteClosesInAWholeRow()) {
        cells = plain;
      } else {
        line = joinedToClosingQuote(first);
        cells = layout.separator().split(line.text());
      }
    }
    if (cells.quotes() != Quotes.UNCLOSED
        && (layout.isBlank(cells) || isHeader(line, cells.values()))) {
      return null;
    }
    return line.decoded()
        ? layout.fit(line.number(), line.text(), cells)
        : new RawRow(
            line.number(),
            line.text(),
            List.of(),
            new RowFault("bytes that are not " + charset.name(), RowFault.Guess.ENCODING));
  }

  /** Whether whole rows follow up to one that ends the quote, as when a phrase is typed as tags. */
  private boolean quoteClosesInAWholeRow() throws IOException {
    Deque<TextLine> taken = new ArrayDeque<>();
    boolean closes = false;
    for (TextLine line = nextLine(); line != null; line = nextLine()) {
      taken.push(line);
      Cells plain = layout.separator().splitPlain(line.text());
      if (!layout.isWhole(plain) || line.text().contains("\"") || taken.size() > ROWS_IN_A_PHRASE) {
        closes =
            layout.isWhole(plain)
                && StringUtils.countMatches(line.text(), '"') % 2 == 1
                && layout.separator().split(line.text()).quotes() != Quotes.UNCLOSED;
        break;
      }
    }
    taken.forEach(readAhead::push);
    return closes;
  }

  /** The line with those that its quoted text runs over; alone, if the quote is never closed. */
  private TextLine joinedToClosingQuote(TextLine first) throws IOException {
    Deque<TextLine> taken = new ArrayDeque<>();
    StringBuilder text = new StringBuilder(first.text());
    while (taken.size() < Limits.LINES_IN_A_ROW && text.length() <= Limits.LINE_BYTES) {
      TextLine line = nextLine();
      if (line == null) {
        break;
      }
      taken.push(line);
      if (layout.standsAlone(line.text())) {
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

  private boolean isHeader(TextLine line, List<String> cells) {
    String id = CellText.at(cells, idColumn);
    Columns columns = layout.columns();
    if (id.isEmpty() || Character.isDigit(id.charAt(0))) {
      return false;
    }
    // Where ids are text every row comes here, and only a name is worth a closer look.
    if (columns.idForm() != IdForm.NUMBER && !names.contains(id)) {
      return false;
    }
    Columns named = Header.read(columns.table(), cells);
    if (!named.suffice() || cells.stream().map(CellText::trim).anyMatch(Numbers::isNumber)) {
      return false;
    }
    if (columns.table().required().stream()
        .anyMatch(field -> named.indexOf(field) != columns.indexOf(field))) {
      throw Refusals.file(
          file,
          "line " + line.number() + " is a header that puts the columns in another order",
          "Split the file there, and load the second part with --append");
    }
    return true;
  }
}
