package dev.reelhouse.reporting.rows;

import dev.reelhouse.warehouse.Wording;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Prints aligned columns for people, with numbers right-aligned and four decimal places. */
public final class TablePrinter implements RowPrinter {
  /** The first rows set the widths, and the rest are printed as they come. */
  private static final int ROWS_MEASURED = 1000;

  private final PrintWriter out;
  private final List<String[]> waiting = new ArrayList<>();
  private final int[] widths;
  private final boolean[] numeric;
  private boolean measured;

  public TablePrinter(PrintWriter out, List<String> columns) {
    this.out = out;
    this.widths = new int[columns.size()];
    this.numeric = new boolean[columns.size()];
    row(columns.toArray());
  }

  @Override
  public void row(@Nullable Object... values) {
    String[] cells = new String[values.length];
    for (int i = 0; i < values.length; i++) {
      cells[i] = cell(values[i]);
      if (!measured) {
        widths[i] = Math.max(widths[i], width(cells[i]));
        numeric[i] |= values[i] instanceof Number;
      }
    }
    waiting.add(cells);
    if (measured || waiting.size() > ROWS_MEASURED) {
      drain();
    }
  }

  @Override
  public void close() {
    drain();
    out.flush();
  }

  private void drain() {
    measured = true;
    for (String[] cells : waiting) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < cells.length; i++) {
        String gap = " ".repeat(Math.max(0, widths[i] - width(cells[i])));
        line.append(numeric[i] ? gap + cells[i] : cells[i] + gap).append("  ");
      }
      out.println(line.toString().stripTrailing());
    }
    waiting.clear();
  }

  private static String cell(@Nullable Object value) {
    if (value == null) {
      return "NULL";
    }
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      boolean tiny = number != 0 && Math.abs(number) < 1e-3;
      return String.format(Locale.ROOT, tiny ? "%.3e" : "%.4f", number);
    }
    return Wording.printable(RowPrinter.text(value));
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }
}
