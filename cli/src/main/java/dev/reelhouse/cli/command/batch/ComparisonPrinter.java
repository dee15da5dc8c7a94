package dev.reelhouse.cli.command.batch;

import dev.reelhouse.cli.option.FormatFlag;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.modeling.compare.PairedScore;
import dev.reelhouse.modeling.compare.RunComparison;
import dev.reelhouse.reporting.report.ListChange;
import dev.reelhouse.reporting.rows.RowPrinter;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Prints the output of {@code compare}. For programs, the sentences go to standard error. */
record ComparisonPrinter(Side run, Side against, RunComparison comparison, ListChange change) {
  private static final List<String> FOR_PEOPLE =
      List.of("metric", "A", "B", "A - B", "95% interval", "count", "verdict");
  private static final List<String> FOR_PROGRAMS =
      List.of(
          "runId againstRunId basis metric value againstValue difference low high verdict rowCount"
              .split(" "));

  /** A run, and the kinds of its models. */
  record Side(String runId, String models) {}

  void print(Session session, FormatFlag format) {
    List<String> remarks = new ArrayList<>(comparison.explanation());
    remarks.add(change.describe());
    PrintWriter out = session.out();
    if (!format.isTable()) {
      printForPrograms(format.printer(out, FOR_PROGRAMS));
      remarks.forEach(session::note);
      return;
    }
    out.printf("A is run %s: %s%n", run.runId(), run.models());
    out.printf("B is run %s: %s%n%n", against.runId(), against.models());
    out.println("Lists: " + verdict("ndcg@10").orElse("too few test rows to compare them."));
    verdict("rmse").ifPresent(verdict -> out.println("Predictions: " + verdict));
    out.println();
    if (!comparison.scores().isEmpty()) {
      printForPeople(format.printer(out, FOR_PEOPLE));
      out.println();
    }
    remarks.forEach(out::println);
  }

  private Optional<String> verdict(String metric) {
    return comparison.scores().stream()
        .filter(score -> score.metric().equals(metric))
        .findFirst()
        .map(PairedScore::verdict)
        .map(word -> word.equals(PairedScore.UNCLEAR) ? word : "A is " + word + " than B")
        .map(words -> words + ", by " + metric + ".");
  }

  private void printForPeople(RowPrinter printer) {
    try (RowPrinter rows = printer) {
      for (PairedScore score : comparison.scores()) {
        rows.row(
            score.metric(),
            score.value(),
            score.againstValue(),
            String.format(Locale.ROOT, "%+.4f", score.difference()),
            String.format(Locale.ROOT, "%+.4f to %+.4f", score.low(), score.high()),
            score.rowCount(),
            score.verdict());
      }
    }
  }

  private void printForPrograms(RowPrinter printer) {
    try (RowPrinter rows = printer) {
      for (PairedScore score : comparison.scores()) {
        rows.row(
            run.runId(),
            against.runId(),
            comparison.basis().toString(),
            score.metric(),
            score.value(),
            score.againstValue(),
            score.difference(),
            score.low(),
            score.high(),
            score.verdict(),
            score.rowCount());
      }
      if (change.users() > 0) {
        printShare(rows, "placesChanged", change.shareOfPlaces(), change.places());
        printShare(rows, "firstItemChanged", change.shareOfFirsts(), change.users());
      }
    }
  }

  private void printShare(RowPrinter rows, String metric, double share, long count) {
    String basis = change.sampled() ? "sampled-lists" : "lists";
    rows.row(
        run.runId(), against.runId(), basis, metric, null, null, share, null, null, null, count);
  }
}
