package dev.reelhouse.etl.format.text;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.format.RowFault;
import dev.reelhouse.etl.format.text.Separator.Cells;
import dev.reelhouse.etl.format.text.Separator.Quotes;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.warehouse.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * How the lines of a text file make rows.
 *
 * @param firstLine the first line after any titles and header
 */
record Layout(Separator separator, Columns columns, long firstLine, boolean headed)
    implements Serializable {
  private static final Pattern ENDS_WITH_YEAR = Pattern.compile("\\(\\d{4}\\)\\s*$");

  /**
   * Whether a line is a whole row by itself. Such a line is never taken for the inside of a quoted
   * text, so an unclosed quote stops there and a chunk can safely start there.
   */
  boolean standsAlone(String line) {
    Cells cells = separator.split(line);
    return !separator.hasQuoting()
        || (cells.quotes() != Quotes.UNCLOSED
            && StringUtils.countMatches(line, '"') % 2 == 0
            && columns.holdIds(cells.values()));
  }

  /** Gives the row one cell for each column, or a fault. */
  RawRow fit(long line, String text, Cells cells) {
    if (cells.quotes() == Quotes.UNCLOSED) {
      return new RawRow(line, text, List.of(), RowFault.ofLayout("a quote that is never closed"));
    }
    List<String> values =
        cells.values().size() > columns.width() ? withoutSurplus(cells) : cells.values();
    boolean lacksOnlyTmdbId =
        values.size() == columns.width() - 1
            && columns.fields().get(values.size()) == Field.TMDB_ID;
    if (values.size() != columns.width() && !lacksOnlyTmdbId) {
      return new RawRow(
          line,
          text,
          List.of(),
          RowFault.ofLayout(Wording.count(values.size(), "field") + ", not " + columns.width()));
    }
    return new RawRow(
        line, text, separator.mark().equals("::") ? withColonsReturned(values) : values, null);
  }

  String describe() {
    return separator + (headed ? ", header " : ", no header, ") + columns.describe();
  }

  /** Empty cells at the end are dropped, and other surplus cells are pieces of the free text. */
  private List<String> withoutSurplus(Cells cells) {
    List<String> all = cells.values();
    int width = columns.width();
    int size = Math.max(width, CellText.withoutEmptyTail(all).size());
    int text = freeTextColumn();
    if (text < 0
        || CellText.isBlank(all.get(text))
        || ENDS_WITH_YEAR.matcher(all.get(text)).find()) {
      return all.subList(0, size);
    }
    // In "1,Good, the Bad," the space shows that the last cell is an empty genres column.
    if (size < all.size()
        && all.get(text + size - width + 1).matches(" +\\S.*")
        && !all.get(text).startsWith(" ")) {
      size++;
    }
    int end = text + size - width + 1;
    if (IntStream.range(text, end).anyMatch(cells.quoted()::contains)) {
      return all.subList(0, size);
    }
    List<String> values = new ArrayList<>(all.subList(0, text));
    values.add(String.join(separator.mark(), all.subList(text, end)));
    values.addAll(all.subList(end, size));
    return values;
  }

  /** The one column in which a bare separator can be text; -1 if there is none, or several. */
  private int freeTextColumn() {
    boolean othersAreSimple =
        columns.ignoredNames().isEmpty()
            && Collections.disjoint(
                columns.fields(),
                List.of(
                    Field.DESCRIPTION,
                    Field.ISSUED,
                    Field.LANGUAGES,
                    Field.ACTORS,
                    Field.DIRECTORS));
    if (!othersAreSimple) {
      return -1;
    }
    if (separator.mark().equals("|") && columns.indexOf(Field.GENRES) >= 0) {
      return columns.indexOf(Field.GENRES);
    }
    return Math.max(columns.indexOf(Field.TITLE), columns.indexOf(Field.TAG));
  }

  /** In "see also:::1141863664" the first colon belongs to the text. */
  private List<String> withColonsReturned(List<String> values) {
    int text = Math.max(columns.indexOf(Field.TITLE), columns.indexOf(Field.TAG));
    if (text < 0 || text + 1 >= values.size() || !values.get(text + 1).startsWith(":")) {
      return values;
    }
    List<String> mended = new ArrayList<>(values);
    mended.set(text, values.get(text) + ":");
    mended.set(text + 1, values.get(text + 1).substring(1));
    return mended;
  }
}
