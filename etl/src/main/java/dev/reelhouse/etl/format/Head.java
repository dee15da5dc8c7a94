package dev.reelhouse.etl.format;

import dev.reelhouse.etl.file.InputFile;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The start of a file, from which its table and columns are detected. Rows that are stored as cells
 * stand here as lines too, so that one set of rules serves every format.
 *
 * @param lines at least one, and none blank. Line 0 is the names that the format stores.
 * @param partitions the names of the columns that the file's folders give it
 */
public record Head(String file, List<TextLine> lines, List<String> partitions) {
  public static final int LINES = 200;

  /** ASCII's unit separator, between cells that need no quotes. */
  public static final String BETWEEN_CELLS = "\37";

  /** ASCII's record separator, for a line break inside such a cell. */
  public static final char LINE_BREAK = '\36';

  /** What Hive, Spark and pandas call columns that have no names. */
  private static final Pattern POSITION = Pattern.compile("(_?c(ol)?_?)?\\d+");

  public static Head of(InputFile file, List<TextLine> lines) {
    return new Head(file.name(), lines, List.copyOf(file.partitions().keySet()));
  }

  /** Of a format that names its columns. */
  public static Head of(InputFile file, List<String> names, List<RawRow> rows) {
    List<TextLine> lines = new ArrayList<>();
    rows.forEach(row -> lines.add(new TextLine(row.line(), line(row.cells()), true)));
    if (lines.isEmpty() || !names.stream().allMatch(POSITION.asMatchPredicate())) {
      lines.add(0, new TextLine(0, line(names), true));
    }
    return of(file, lines);
  }

  public static String line(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.replace(BETWEEN_CELLS, " ").replaceAll("\r\n?|\n", "" + LINE_BREAK))
        .collect(Collectors.joining(BETWEEN_CELLS));
  }

  /** A line as a message or {@code rejected_rows} shows it. */
  public static String shown(String line) {
    return line.replace(BETWEEN_CELLS, ",").replace(LINE_BREAK, '\n');
  }
}
