package dev.reelhouse.cli.pipeline;

import dev.reelhouse.reporting.report.ModelVerdict;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.Wording;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The summary that a writing command prints at its end. After training it leads with the verdict:
 * what was published, how good it is, and any warnings. The details of each step follow.
 */
final class Summary {
  private final StringWriter text = new StringWriter();
  private final PrintWriter details = new PrintWriter(text);
  private final List<String> warnings = new ArrayList<>();

  /** Lines that are true only once the run is committed. */
  private final List<String> onSuccess = new ArrayList<>();

  private @Nullable Training training;

  /** The outcome of the step {@code train}. */
  enum Training {
    PUBLISHED("Published new models:"),
    UNCHANGED("The published models are up to date:"),
    RELISTED("Made new lists with no new fit. The scores are from the last test:"),
    KEPT_OUT("Kept the published models:");

    private final String headline;

    Training(String headline) {
      this.headline = headline;
    }
  }

  PrintWriter details() {
    return details;
  }

  void warn(String sentence) {
    warnings.add(sentence);
  }

  /** Does the work, and returns the warnings that it added. */
  List<String> warningsDuring(Runnable work) {
    int before = warnings.size();
    work.run();
    return List.copyOf(warnings.subList(before, warnings.size()));
  }

  void addOnSuccess(String line) {
    onSuccess.add(line);
  }

  void trained(Training outcome) {
    training = outcome;
  }

  void printSuccess(Warehouse warehouse, PrintWriter out) {
    if (training == null) {
      printDetails(out);
    } else {
      ModelVerdict verdict = ModelVerdict.of(warehouse, warehouse.snapshot());
      out.println(training.headline);
      verdict.findings().forEach(finding -> out.println("  " + finding));
      warnings.addAll(verdict.concerns());
      if (warnings.isEmpty()) {
        out.println("Nothing needs a look.");
      }
      printWarnings(out);
      out.println();
      out.print(text);
    }
    onSuccess.forEach(out::println);
  }

  /** Prints what the steps found, with no verdict. */
  void printDetails(PrintWriter out) {
    out.print(text);
    printWarnings(out);
  }

  private void printWarnings(PrintWriter out) {
    warnings.forEach(warning -> out.println("Warning: " + Wording.printable(warning)));
  }
}
