package dev.reelhouse.etl.detect.layout;

import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.read.RawRow;
import dev.reelhouse.etl.read.TextLine;
import dev.reelhouse.etl.value.Separator;
import dev.reelhouse.warehouse.Wording;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The first lines of a file, from which its table and columns are detected. Rows of structured
 * formats are converted to lines too, so that the same rules serve every format.
 *
 * @param lines at least one, and none blank. Line 0, if present, has a structured format's column
 *     names.
 * @param partitions the names of the columns that the file's partition folders add
 * @param typedTimes the positions of the columns whose type is a date or a time
 */
public record Head(
    String file, List<TextLine> lines, List<String> partitions, Set<Integer> typedTimes) {
  public static final int LINES = 200;

  /**
   * Matches the names that Hive, Spark and pandas give to unnamed columns, such as _col0. These
   * count as no header.
   */
  private static final Pattern POSITION = Pattern.compile("(_?c(ol)?_?)?\\d+");

  public static Head ofText(InputFile file, List<TextLine> lines) {
    return new Head(file.name(), lines, List.copyOf(file.partitions().keySet()), Set.of());
  }

  public static Head ofCells(InputFile file, List<String> keys, List<RawRow> rows) {
    List<TextLine> lines = new ArrayList<>();
    rows.forEach(row -> lines.add(new TextLine(row.line(), Separator.line(row.cells()), true)));
    if (lines.isEmpty() || !keys.stream().allMatch(POSITION.asMatchPredicate())) {
      lines.add(0, new TextLine(0, Separator.line(keys), true));
    }
    Set<Integer> times =
        IntStream.range(0, keys.size())
            .boxed()
            .filter(
                i ->
                    rows.stream()
                        .anyMatch(
                            row ->
                                i < row.cells().size() && row.cells().get(i) instanceof Temporal))
            .collect(Collectors.toSet());
    return new Head(file.name(), lines, List.copyOf(file.partitions().keySet()), times);
  }

  /** Returns the first line in quotes, for a message. */
  String firstLine() {
    return Wording.quote(Separator.shown(lines.get(0).text()));
  }
}
