package dev.reelhouse.cli.pipeline;

import dev.reelhouse.warehouse.CheckResult;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.build.Build;
import dev.reelhouse.warehouse.build.Split;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Prints the summary of a build. */
final class BuildPrinter {
  private BuildPrinter() {}

  static void print(Build.Summary summary, Summary run) {
    PrintWriter out = run.details();
    out.printf(
        Locale.ROOT,
        "Built %d tables; %d checks passed. The %s split has %,d training and %,d test rows.%n",
        summary.rowCounts().size(),
        summary.checks().stream().filter(CheckResult::passed).count(),
        summary.split(),
        summary.rowCounts().get("trainingData"),
        summary.rowCounts().get("testData"));
    if (summary.untimedRatings() > 0) {
      out.printf(
          Locale.ROOT,
          summary.split() == Split.RANDOM
              ? "The split is random because %s %s no timestamp.%n"
              : "%s %s no timestamp. Such rows are trained on, and never tested.%n",
          Wording.count(summary.untimedRatings(), summary.eventsOnly() ? "event" : "rating"),
          summary.untimedRatings() == 1 ? "has" : "have");
    }
    if (summary.eventsOnly()) {
      out.println(
          "With no ratings loaded, a row of the split is a user's first event for a movie.");
    }
    warnOfFailures(summary.checks(), run);
  }

  /** Prints the result of building the user's own tables, or of running their checks. */
  static void printOwn(String done, List<CheckResult> checks, Summary run) {
    long passed = checks.stream().filter(CheckResult::passed).count();
    run.details().println(done + "; " + Wording.count(passed, "check") + " passed.");
    warnOfFailures(checks, run);
  }

  private static void warnOfFailures(List<CheckResult> checks, Summary run) {
    checks.stream().filter(check -> !check.passed()).forEach(check -> run.warn(check.describe()));
  }
}
