package dev.reelhouse.reporting.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.reporting.rows.CsvPrinter;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Exports CSV files for spreadsheets: UTF-8 with a byte-order mark, and with formulas escaped. */
public record SpreadsheetExport(Snapshot snapshot, Progress progress) {
  /** Excel detects UTF-8 only by this mark. */
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /**
   * Matches the start of a formula, also after a semicolon, tab or line break, where a spreadsheet
   * in another locale may start a new cell.
   */
  private static final Pattern FORMULA = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+\\-@])");

  public void write(List<String> tables, Path folder) throws IOException {
    Files.createDirectories(folder);
    ExportedRows exported = new ExportedRows(snapshot);
    for (String table : tables) {
      requireOursOrAbsent(folder.resolve(table + ".csv"), columns(table));
    }
    for (String table : tables) {
      progress.step("Exporting " + table);
      Path draft = folder.resolve("." + table + ".csv.part");
      try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(draft))) {
        out.print(BYTE_ORDER_MARK);
        RowPrinter rows = new CsvPrinter(out, columns(table));
        exported.forEach(table, row -> rows.row(asText(row)));
        if (out.checkError()) {
          throw new IOException("writing " + draft + " failed; its disk may be full");
        }
      }
      Files.move(draft, folder.resolve(table + ".csv"), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Escapes text that a spreadsheet would run as a formula, by putting an apostrophe before it. */
  static @Nullable Object[] asText(@Nullable Object[] values) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof String text) {
        values[i] = FORMULA.matcher(text).replaceAll("$1'");
      }
    }
    return values;
  }

  private List<String> columns(String table) {
    return snapshot.columns(table).getFields().stream().map(Type::getName).toList();
  }

  /** Refuses to overwrite a file that is not an export, such as the input's own movies.csv. */
  private static void requireOursOrAbsent(Path file, List<String> columns) throws IOException {
    if (!Files.exists(file)) {
      return;
    }
    byte[] header = (BYTE_ORDER_MARK + String.join(",", columns) + "\n").getBytes(UTF_8);
    try (InputStream in = Files.newInputStream(file)) {
      if (!Arrays.equals(header, in.readNBytes(header.length))) {
        throw new RefusedException(
            "Cannot write "
                + file
                + ": it exists, and is no earlier export. Move it, or choose"
                + " another --output.");
      }
    }
  }
}
