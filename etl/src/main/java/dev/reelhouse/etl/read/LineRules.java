package dev.reelhouse.etl.read;

import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Layout;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.IdForm;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.Separator;
import dev.reelhouse.etl.value.Separator.Cells;
import dev.reelhouse.etl.value.Separator.Quotes;
import dev.reelhouse.etl.value.TimeFormat;
import dev.reelhouse.warehouse.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * Turns lines of delimited text into rows, repairing those with too many or too few cells.
 *
 * <p>Notes beside the table are dropped if an empty column separates them from it, or if they are
 * under empty header cells. If a title or tag is the only free text, surplus delimiters belong to
 * it.
 */
public record LineRules(Separator separator, Columns columns, boolean headed, int unnamedTail) {
  private static final Pattern ENDS_WITH_YEAR = Pattern.compile("\\(\\d{4}\\)\\s*$");

  public LineRules(Layout layout) {
    this(layout.separator(), layout.columns(), layout.headed(), layout.unnamedTail());
  }

  /**
   * Whether a line is a whole row by itself. Such a line is never taken for the inside of a quoted
   * text, so an unclosed quote stops there and a span can safely start there.
   */
  public boolean standsAlone(String line) {
    Cells cells = separator.split(line);
    return !separator.hasQuoting()
        || (cells.quotes() != Quotes.UNCLOSED
            && StringUtils.countMatches(line, '"') % 2 == 0
            && isWhole(cells));
  }

  /**
   * Whether the cells form a whole row. Any word could be a text id, so with text ids there must
   * also be no surplus cells.
   */
  public boolean isWhole(Cells cells) {
    return columns.holdIds(cells.values())
        && (columns.idForm() == IdForm.NUMBER
            || CellText.withoutEmptyTail(cells.values()).size() <= columns.width());
  }

  /** Whether a line has nothing in the table's columns, ignoring any notes beside them. */
  public boolean isBlank(Cells cells) {
    List<String> values = cells.values();
    if (!CellText.isBlank(values.get(0))) {
      return false;
    }
    return CellText.withoutEmptyTail(
            values.subList(0, Math.min(values.size(), columns.widthWithoutNotes())))
        .isEmpty();
  }

  /** Returns a row with one cell for each column, or a faulty row if the cells do not fit. */
  public RawRow fit(long line, String text, Cells cells) {
    if (cells.quotes() == Quotes.UNCLOSED) {
      return RawRow.faulty(line, text, "a quote that is never closed");
    }
    String shown = separator.isOfCells() ? Separator.shown(text) : text;
    List<String> values =
        cells.values().size() > columns.width() ? withoutSurplus(cells) : cells.values();
    if (values.size() != columns.width() && !mayEndAt(values.size())) {
      return RawRow.faulty(
          line, shown, Wording.count(values.size(), "field") + ", not " + columns.width());
    }
    if (separator.isOfCells()) {
      values = values.stream().map(cell -> cell.replace(Separator.LINE_BREAK, '\n')).toList();
    }
    return new RawRow(
        line, shown, separator.isColons() ? withColonsReturned(values) : values, null);
  }

  /** Counts a row's surplus cells; 0 if they look like notes or like more of its free text. */
  public int unexplainedSurplus(Cells cells) {
    List<String> all = CellText.withoutEmptyTail(cells.values());
    int surplus = all.size() - columns.width();
    if (surplus <= 0 || (hasNotes(all) && (headed || CellText.isBlank(all.get(columns.width()))))) {
      return 0;
    }
    int text = freeTextColumn();
    return text >= 0 && textGoesOn(all, text) ? 0 : surplus;
  }

  /** Whether the cell after the free text looks like its continuation. */
  private boolean textGoesOn(List<String> cells, int text) {
    return !Numbers.isNumber(CellText.trim(cells.get(text)))
        && (columns.fields().get(text) == Field.GENRES
            ? !Numbers.isNumber(CellText.trim(cells.get(cells.size() - 1)))
            : cells.get(text + 1).startsWith(" ") && !cells.get(text).startsWith(" "));
  }

  private boolean mayEndAt(int size) {
    return size < columns.width()
        && (size >= columns.widthWithoutNotes()
            || (size == columns.width() - 1 && columns.fields().get(size) == Field.TMDB_ID));
  }

  /** Whether the cells after the last column are notes beside the table, not part of the row. */
  private boolean hasNotes(List<String> cells) {
    int width = columns.width();
    int text = freeTextColumn();
    // In "11;48;a; b;;1188865836" the empty cell is the end of the tag, not the gap before a note.
    if (text >= 0
        && text < width - 1
        && !TimeFormat.isTime(CellText.trim(cells.get(width - 1)))
        && (columns.indexOf(Field.TIMESTAMP) == width - 1
            ? TimeFormat.isTime(CellText.trim(cells.get(cells.size() - 1)))
            : textGoesOn(cells, text))) {
      return false;
    }
    if (separator.isOfCells()
        || (CellText.isBlank(cells.get(width))
            && CellText.withoutEmptyTail(cells).size() > width)) {
      return true;
    }
    return cells.size() <= width + unnamedTail
        && (text < 0 || TimeFormat.isTime(CellText.trim(cells.get(width - 1))));
  }

  /**
   * Removes surplus cells: drops notes and trailing empty cells, and joins any others into the free
   * text.
   */
  private List<String> withoutSurplus(Cells cells) {
    List<String> all = cells.values();
    int width = columns.width();
    if (hasNotes(all)) {
      return all.subList(0, width);
    }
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

  /** Returns the only column whose text may hold an unquoted delimiter; -1 if none or several. */
  private int freeTextColumn() {
    boolean othersAreSimple =
        !separator.isOfCells()
            && columns.ignoredNames().isEmpty()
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

  /** Moves a colon back to the title or tag that ends with it, as in "see also:::1141863664". */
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
