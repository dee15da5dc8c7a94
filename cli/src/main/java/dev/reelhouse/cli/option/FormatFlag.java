package dev.reelhouse.cli.option;

import dev.reelhouse.reporting.rows.CsvPrinter;
import dev.reelhouse.reporting.rows.JsonPrinter;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.reporting.rows.TablePrinter;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Option;

/** The option of commands that print rows. */
public final class FormatFlag {
  /** The values of {@code --format}. */
  public enum Format {
    TABLE,
    CSV,
    JSON
  }

  @Option(
      names = "--format",
      order = 80,
      paramLabel = "FORMAT",
      description =
          "The output format: table (aligned, with fractions to four places), csv (a header,"
              + " then exact values) or json (one array of objects). Default: table")
  public Format format = Format.TABLE;

  public boolean isTable() {
    return format == Format.TABLE;
  }

  public RowPrinter printer(PrintWriter out, List<String> columns) {
    return switch (format) {
      case TABLE -> new TablePrinter(out, columns);
      case CSV -> new CsvPrinter(out, columns);
      case JSON -> new JsonPrinter(out, columns);
    };
  }
}
