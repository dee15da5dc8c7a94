package dev.reelhouse.cli.erasure;

import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.reporting.rows.TablePrinter;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.erasure.ErasureSummary;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Prints what an erasure did to the tables. */
public final class ErasurePrinter {
  private static final List<String> COLUMNS =
      List.of("tableName", "rowsRemoved", "rowsEdited", "otherVersionsChanged");

  private ErasurePrinter() {}

  /** Prints the summary, with each id in the form that {@code shown} gives it. */
  public static void print(ErasureSummary summary, UnaryOperator<String> shown, PrintWriter out) {
    if (summary.tables().isEmpty()) {
      out.println("Tables: nothing to remove.");
    } else {
      try (RowPrinter rows = new TablePrinter(out, COLUMNS)) {
        summary
            .tables()
            .forEach(
                table ->
                    rows.row(table.name(), table.removed(), table.edited(), table.otherVersions()));
      }
    }
    list("Not found in the tables, and kept out from now on", summary.notFound(), shown, out);
    list("Erased from the tables before", summary.erasedBefore(), shown, out);
    summary.notReached().forEach(place -> out.println("Not reached. " + place));
    if (summary.tables().stream().anyMatch(table -> table.removed() > 0)) {
      out.println(
          "The statistics and the model still reflect the removed rows, until the next `build` and"
              + " `train`.");
    }
  }

  private static void list(
      String heading, List<String> ids, UnaryOperator<String> shown, PrintWriter out) {
    if (!ids.isEmpty()) {
      out.println(
          ids.stream()
              .map(shown)
              .map(Wording::printable)
              .collect(Collectors.joining(", ", heading + ": ", "")));
    }
  }
}
