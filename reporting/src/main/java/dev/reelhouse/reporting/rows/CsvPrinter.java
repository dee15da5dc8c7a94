package dev.reelhouse.reporting.rows;

import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** RFC 4180 fields, for programs: values are exact, NULL is nothing and empty text is "". */
public final class CsvPrinter implements RowPrinter {
  private final PrintWriter out;

  public CsvPrinter(PrintWriter out, List<String> columns) {
    this.out = out;
    row(columns.toArray());
  }

  @Override
  public void row(@Nullable Object... values) {
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      out.append(i == 0 ? "" : ",").append(value == null ? "" : field(RowPrinter.text(value)));
    }
    out.append('\n');
  }

  @Override
  public void close() {
    out.flush();
  }

  private static String field(String text) {
    boolean plain = !text.isEmpty() && text.chars().noneMatch(c -> ",\"\r\n".indexOf(c) >= 0);
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
