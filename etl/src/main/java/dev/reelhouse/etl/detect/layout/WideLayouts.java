package dev.reelhouse.etl.detect.layout;

import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.RatingRange;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** Recognises the layouts with many movies in one row, which no option can read. */
final class WideLayouts {
  private static final int FEWEST_ROWS = 3;

  /**
   * The fewest columns of a matrix that has a header and a distinct first cell in each row. Any
   * other needs {@link #FEWEST_COLUMNS}.
   */
  private static final int FEWEST_NAMED_COLUMNS = 4;

  private static final int FEWEST_COLUMNS = 7;

  private WideLayouts() {}

  /**
   * Describes the wide layout for a message, or returns empty. The lines must be split at the
   * separator that gives the most cells.
   */
  static Optional<String> of(List<Reading.Line> lines) {
    if (isMatrix(lines)) {
      return Optional.of(
          "a matrix, with a row for each user and a column for each item or the reverse");
    }
    return areLists(lines)
        ? Optional.of(
            "an adjacency list, with a row for each user and all of that user's items in it")
        : Optional.empty();
  }

  private static boolean isMatrix(List<Reading.Line> lines) {
    List<String> first = lines.get(0).values();
    List<List<String>> rows = lines.stream().skip(1).map(Reading.Line::values).toList();

    boolean wideEnough =
        first.size() >= FEWEST_COLUMNS
            || (first.size() >= FEWEST_NAMED_COLUMNS
                && !Numbers.isNumber(CellText.at(first, 0))
                && isMost(rows.stream().map(row -> row.get(0)).distinct().count(), rows));
    long ofRatings =
        rows.stream()
            .filter(
                row ->
                    row.size() == first.size()
                        && IntStream.range(1, row.size())
                            .mapToObj(i -> CellText.at(row, i))
                            .allMatch(
                                cell ->
                                    CellText.isMissing(cell)
                                        || cell.equals("?")
                                        || Math.abs(Numbers.decimal(cell)) <= RatingRange.WIDEST))
            .count();
    return wideEnough
        && lines.size() >= FEWEST_ROWS
        && isMost(ofRatings, rows)
        && !namesALog(first);
  }

  private static boolean namesALog(List<String> header) {
    Columns named = Header.read(Table.RATINGS, header);
    return named.has(Field.RATING)
        || (named.has(Field.USER_ID)
            && named.has(Field.MOVIE_ID)
            && Header.indexOf("", header) < 0);
  }

  /** Detects an adjacency list: rows of ids only, of varying length, with distinct first ids. */
  private static boolean areLists(List<Reading.Line> lines) {
    List<String[]> rows =
        lines.stream()
            .map(line -> StringUtils.split(line.line().text(), " \t,;|[]\"'\1\2\37"))
            .filter(
                ids ->
                    ids.length > 0
                        && Arrays.stream(ids).allMatch(id -> id.matches("[\\w-]*\\d[\\w-]*:?")))
            .toList();
    Map<Integer, Long> lengths =
        rows.stream().collect(Collectors.groupingBy(ids -> ids.length, Collectors.counting()));
    return isMost(rows.size() + 1L, lines)
        && lengths.size() >= FEWEST_ROWS
        && !isMost(Collections.max(lengths.values()), rows)
        && isMost(rows.stream().map(ids -> ids[0]).distinct().count(), rows);
  }

  private static boolean isMost(long some, List<?> all) {
    return some * 10 >= all.size() * 9L;
  }
}
