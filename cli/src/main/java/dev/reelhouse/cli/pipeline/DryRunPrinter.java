package dev.reelhouse.cli.pipeline;

import dev.reelhouse.etl.DryRun;
import dev.reelhouse.etl.LoadSummary;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.reporting.rows.TablePrinter;
import dev.reelhouse.warehouse.Wording;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Prints how a dry run read each source, and what the load would change. */
public final class DryRunPrinter {

  private DryRunPrinter() {}

  public static void verdict(LoadSummary summary, PrintWriter out) {
    Summary counts = new Summary();
    LoadPrinter.printCounts(summary, counts);
    counts.printDetails(out);
    List<String> replaced =
        summary.replacedRows().entrySet().stream()
            .map(table -> Wording.count(table.getValue(), "row") + " of " + table.getKey())
            .toList();
    out.println(
        "Verdict: the load would be taken, and would replace "
            + (replaced.isEmpty() ? "no stored rows" : String.join(", ", replaced))
            + ". Nothing was written.");
  }

  public static void plan(DryRun source, PrintWriter out) {
    source.plan().forEach(line -> out.println(Wording.printable(source.table() + " from " + line)));
    int[] filled =
        IntStream.range(0, source.columns().size())
            .filter(i -> source.rows().stream().anyMatch(row -> row.get(i) != null))
            .toArray();
    if (filled.length > 0) {
      try (RowPrinter table =
          new TablePrinter(out, Arrays.stream(filled).mapToObj(source.columns()::get).toList())) {
        source
            .rows()
            .forEach(
                row ->
                    table.row(
                        Arrays.stream(filled)
                            .mapToObj(row::get)
                            .map(cell -> cell instanceof String text ? Wording.shorten(text) : cell)
                            .toArray()));
      }
    }

    out.println();
  }
}
