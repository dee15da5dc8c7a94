package dev.reelhouse.reporting.rows;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One JSON array, with an object for each row on a line of its own. */
public final class JsonPrinter implements RowPrinter {
  private final PrintWriter out;
  private final List<String> keys;
  private String separator = "\n";

  public JsonPrinter(PrintWriter out, List<String> columns) {
    this.out = out;
    this.keys = columns.stream().map(JsonPrinter::json).toList();
    out.append('[');
  }

  @Override
  public void row(@Nullable Object... values) {
    out.append(separator).append("  {");
    for (int i = 0; i < values.length; i++) {
      out.append(i == 0 ? "" : ", ").append(keys.get(i)).append(": ").append(json(values[i]));
    }
    out.append('}');
    separator = ",\n";
  }

  @Override
  public void close() {
    out.append("\n]\n").flush();
  }

  /** JSON has no NaN or infinity, so those are text. */
  private static String json(@Nullable Object value) {
    if (value == null) {
      return "null";
    }
    String text = RowPrinter.text(value);
    if (value instanceof Boolean
        || (value instanceof Number number && Double.isFinite(number.doubleValue()))) {
      return text;
    }
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
