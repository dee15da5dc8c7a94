package dev.reelhouse.etl.detect.layout;

import dev.reelhouse.etl.file.Limits;
import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Layout;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.read.LineRules;
import dev.reelhouse.etl.read.TextLine;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.Separator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * One scored interpretation of a file's first lines, under one layout.
 *
 * @param score two points for each typical row (one if it has surplus cells), plus two for a
 *     header, or else one for having any row
 * @param rows the cells of the lines that hold ids
 * @param surplus the number of extra cells that about three quarters of the rows have; may be 0
 * @param unknownHeader a line above the rows that is not a title, and has no recognised header
 */
record Reading(
    Layout layout, long score, List<List<?>> rows, int surplus, Optional<Line> unknownHeader) {

  /** A line and its cells, split at the layout's separator. */
  record Line(TextLine line, Separator.Cells cells) {
    List<String> values() {
      return cells.values();
    }

    boolean hasNumber() {
      return values().stream().map(CellText::trim).anyMatch(Numbers::isNumber);
    }

    boolean isTitle() {
      return line.number() > 0
          && !hasNumber()
          && values().stream().filter(cell -> !CellText.isBlank(cell)).count() <= 1;
    }
  }

  static Reading of(Layout layout, List<Line> lines) {
    Columns columns = layout.columns();
    List<List<?>> rows = new ArrayList<>();
    List<Integer> surpluses = new ArrayList<>();
    LineRules rules = new LineRules(layout);
    long points = 0;
    for (Line line : lines) {
      if (line.line().number() < layout.firstLine()) {
        continue;
      }
      List<?> fitted = rules.fit(line.line().number(), "", line.cells()).cells();
      surpluses.add(rules.unexplainedSurplus(line.cells()));
      if (columns.holdIds(fitted)) {
        rows.add(fitted);
      }
      if (PlausibilityCheck.isTypical(columns, fitted)) {
        points += CellText.withoutEmptyTail(line.values()).size() <= columns.width() ? 2 : 1;
      }
    }
    Collections.sort(surpluses);
    return new Reading(
        layout,
        points + (layout.headed() ? 2 : Math.min(1, rows.size())),
        rows,
        surpluses.isEmpty() ? 0 : surpluses.get(surpluses.size() / 4),
        lines.stream()
            .filter(
                line ->
                    !layout.headed()
                        && line.line().number() < layout.firstLine()
                        && !line.isTitle())
            .findFirst());
  }

  /** Returns the score, discounted for looser id forms because those match almost any text. */
  double rank() {
    return score
        * switch (columns().idForm()) {
          case NUMBER -> 1;
          case CODE -> 0.85;
          case WORD -> 0.7;
          case TEXT -> 0.55;
        };
  }

  Columns columns() {
    return layout.columns();
  }

  /** Returns the columns plus an ignored one for each surplus cell. */
  Columns widened() {
    Columns wider = columns();
    for (int i = 0; i < Math.min(surplus, Limits.COLUMNS); i++) {
      wider = wider.plus(wider.width(), Field.IGNORED, "");
    }
    return wider;
  }

  Table table() {
    return columns().table();
  }

  /** Returns a column's cells, without missing values. */
  List<String> column(int index) {
    return rows.stream()
        .map(row -> CellText.at(row, index))
        .filter(cell -> !CellText.isMissing(cell))
        .toList();
  }

  List<String> column(Field field) {
    return column(columns().indexOf(field));
  }

  /** Whether a column has values, and more than half of them pass. */
  boolean most(Field field, Predicate<String> test) {
    List<String> cells = column(field);
    return cells.stream().filter(test).count() * 2 > cells.size();
  }
}
