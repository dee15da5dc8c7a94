package dev.reelhouse.cli.pipeline;

import dev.reelhouse.etl.LoadSummary;
import dev.reelhouse.etl.LoadSummary.AttributeLoad;
import dev.reelhouse.etl.LoadSummary.TableLoad;
import dev.reelhouse.warehouse.Wording;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Prints the summary of a load: the rows read, loaded and rejected for each table. */
final class LoadPrinter {
  private static final int SKIPPED_SHOWN = 30;
  private static final int ATTRIBUTES_SHOWN = 50;

  private LoadPrinter() {}

  static void print(LoadSummary summary, Summary run) {
    print(summary, true, run.details());
    summary.tables().stream()
        .filter(table -> table.bad() > 0)
        .forEach(
            table ->
                run.warn(
                    Wording.count(table.bad(), "bad row")
                        + " of "
                        + table.table()
                        + " went to rejected_rows."));
    summary.warnings().forEach(run::warn);
  }

  /** Prints only the counts and warnings, for a dry run, which has already shown the plans. */
  static void printCounts(LoadSummary summary, Summary run) {
    print(summary, false, run.details());
    summary.warnings().forEach(run::warn);
  }

  private static void print(LoadSummary summary, boolean written, PrintWriter out) {
    List<String> lines = new ArrayList<>();
    for (TableLoad table : summary.tables()) {
      lines.add(rowCounts(table));
      if (written) {
        table.detected().forEach(form -> lines.add("  " + form));
      }
    }
    summary.attributes().forEach(table -> lines.add(attributes(table)));
    if (!summary.emptyTables().isEmpty()) {
      lines.add(
          "Empty, as the input has no file for them: "
              + String.join(", ", summary.emptyTables())
              + ".");
    }
    if (!summary.keptTables().isEmpty()) {
      lines.add(
          "Kept, as the input has no file for them: "
              + String.join(", ", summary.keptTables())
              + ".");
    }
    skipped(summary.skippedFiles()).ifPresent(lines::add);
    if (written
        && summary.tables().stream()
            .anyMatch(table -> table.bad() + table.superseded() + table.replaced() > 0)) {
      lines.add("To see the rejected rows: reelhouse sql \"SELECT * FROM rejected_rows\"");
    }

    lines.forEach(line -> out.println(Wording.printable(line)));
  }

  private static Optional<String> skipped(List<String> files) {
    int shown = Math.min(files.size(), SKIPPED_SHOWN);
    return Optional.of(
            "Skipped, as they hold no table: "
                + String.join(", ", files.subList(0, shown))
                + (shown < files.size() ? " and " + (files.size() - shown) + " more." : "."))
        .filter(line -> shown > 0);
  }

  private static String attributes(AttributeLoad table) {
    int shown = Math.min(table.columns().size(), ATTRIBUTES_SHOWN);
    return table.table()
        + ": "
        + Wording.count(table.changed(), "row")
        + " new or changed, with "
        + String.join(", ", table.columns().subList(0, shown))
        + (shown < table.columns().size()
            ? " and " + (table.columns().size() - shown) + " more"
            : "");
  }

  private static String rowCounts(TableLoad table) {
    long rejected = table.bad() + table.superseded() + table.forgotten();
    String forgotten =
        table.forgotten() == 0
            ? ""
            : String.format(Locale.ROOT, ", %,d of forgotten users", table.forgotten());
    return String.format(
            Locale.ROOT,
            "%s: %,d read = %,d loaded + %,d rejected",
            table.table(),
            table.read(),
            table.loaded(),
            rejected)
        + (rejected == 0
            ? ""
            : String.format(
                Locale.ROOT,
                " (%,d bad, %,d superseded%s)",
                table.bad(),
                table.superseded(),
                forgotten))
        + (table.unchanged() == 0
            ? ""
            : String.format(Locale.ROOT, " + %,d stored already", table.unchanged()))
        + (table.replaced() == 0
            ? ""
            : String.format(Locale.ROOT, "; %,d of the stored rows superseded", table.replaced()));
  }
}
