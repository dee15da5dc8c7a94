package dev.reelhouse.reporting.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.reporting.rows.CsvPrinter;
import dev.reelhouse.reporting.rows.ParquetCells;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.warehouse.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Exports CSV files for spreadsheets: UTF-8 with a byte-order mark, and with formulas escaped.
 *
 * <p>An earlier export is recognised by its header. A hidden file keeps a copy of that, since a
 * table's columns can change.
 */
public final class SpreadsheetExport implements ExportFolder.Format {
  /** Excel detects UTF-8 only by this mark. */
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /**
   * Matches the start of a formula, also after a semicolon, tab or line break, where a spreadsheet
   * in another locale may start a new cell.
   */
  private static final Pattern FORMULA = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+\\-@])");

  private final ExportFolder folder;

  public SpreadsheetExport(ExportFolder folder) {
    this.folder = folder;
  }

  public void export(List<ExportedTable> tables, Progress progress) throws IOException {
    folder.replace(tables, this, progress);
    for (ExportedTable table : tables) {
      try (OutputStream out = folder.create(headerCopy(table))) {
        out.write(header(table.columns()));
      }
    }
  }

  @Override
  public String extension() {
    return ".csv";
  }

  /**
   * Tells an export from a file such as the input's own movies.csv. No input is named after a table
   * of the model, so there the header may lack the last columns.
   */
  @Override
  public boolean isOurs(FileStatus file, ExportedTable table) throws IOException {
    List<byte[]> headers = new ArrayList<>();
    int all = table.columns().size();
    for (int count = table.version().layer().equals("model") ? 1 : all; count <= all; count++) {
      headers.add(header(table.columns().subList(0, count)));
    }
    if (folder.fs().exists(headerCopy(table))) {
      try (InputStream in = folder.fs().open(headerCopy(table))) {
        headers.add(in.readAllBytes());
      }
    }
    for (byte[] header : headers) {
      try (InputStream in = folder.fs().open(file.getPath())) {
        if (header.length > 0 && Arrays.equals(header, in.readNBytes(header.length))) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public void write(ExportedTable table, OutputStream file) throws IOException {
    PrintWriter out = new PrintWriter(file, false, UTF_8);
    try (RowPrinter rows = start(out, table.columns())) {
      table.forEach(row -> rows.row(asText(ParquetCells.of(row))));
    }
    if (out.checkError()) {
      throw new IOException("writing " + table.name() + ".csv failed; its disk may be full");
    }
  }

  /** Escapes text that a spreadsheet would run as a formula, by putting an apostrophe before it. */
  static @Nullable Object[] asText(@Nullable Object[] values) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof String text) {
        values[i] = escape(text);
      }
    }
    return values;
  }

  private static String escape(String text) {
    return FORMULA.matcher(text).replaceAll("$1'");
  }

  private static RowPrinter start(PrintWriter out, List<Type> columns) {
    out.print(BYTE_ORDER_MARK);
    return new CsvPrinter(out, columns.stream().map(column -> escape(column.getName())).toList());
  }

  private static byte[] header(List<Type> columns) {
    StringWriter text = new StringWriter();
    start(new PrintWriter(text), columns).close();
    return text.toString().getBytes(UTF_8);
  }

  private Path headerCopy(ExportedTable table) {
    return folder.file("." + table.name() + ".csv.header");
  }
}
