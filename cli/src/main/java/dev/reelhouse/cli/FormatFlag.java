package dev.reelhouse.cli;

import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Option;

/** The option of commands that print rows. */
final class FormatFlag {
  enum Format {
    TABLE,
    CSV,
    JSON
  }

  @Option(
      names = "--format",
      order = 80,
      paramLabel = "FORMAT",
      description = "table, csv (with a header) or json. Default: table")
  Format format = Format.TABLE;

  boolean isTable() {
    return format == Format.TABLE;
  }

  RowPrinter printer(PrintWriter out, List<String> columns) {
    return switch (format) {
      case TABLE -> new TablePrinter(out, columns);
      case CSV -> new CsvPrinter(out, columns);
      case JSON -> new JsonPrinter(out, columns);
    };
  }
}
