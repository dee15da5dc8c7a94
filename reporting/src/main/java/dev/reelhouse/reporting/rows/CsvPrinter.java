package dev.reelhouse.reporting.rows;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints RFC 4180 CSV for programs: values are exact, NULL is empty, and empty text is "". */
public final class CsvPrinter implements RowPrinter {
  private final CsvWriter csv;

  public CsvPrinter(PrintWriter out, List<String> columns) {
    CsvWriterSettings settings = new CsvWriterSettings();
    settings.getFormat().setLineSeparator("\n");
    // The writer quotes a row that starts with the comment mark, so use one that needs quotes
    // anyway.
    settings.getFormat().setComment('"');
    settings.setQuoteEscapingEnabled(true);
    settings.setEmptyValue("\"\"");
    settings.setSkipEmptyLines(false);
    settings.trimValues(false);
    csv = new CsvWriter(out, settings);
    row(columns.toArray());
  }

  @Override
  public void row(@Nullable Object... values) {
    @Nullable Object[] fields = new Object[values.length];
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      fields[i] = value == null ? null : RowPrinter.text(value);
    }
    csv.writeRow(fields);
  }

  @Override
  public void close() {
    csv.flush();
  }
}
