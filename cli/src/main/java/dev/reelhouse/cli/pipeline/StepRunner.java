package dev.reelhouse.cli.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.warehouse.write.Steps;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Runs a step, unless it has run with the same program and inputs, or a failed run has left its
 * work.
 */
final class StepRunner {
  private final Steps steps;
  private final boolean force;
  private final Summary summary;

  /** The steps whose tables this run is to publish. */
  private final List<String> passed = new ArrayList<>();

  StepRunner(Steps steps, boolean force, Summary summary) {
    this.steps = steps;
    this.force = force;
    this.summary = summary;
  }

  List<String> passed() {
    return passed;
  }

  /** Runs a small step, of which the summary need not say that it was skipped. */
  void runQuietly(String name, String inputs, Runnable work) {
    run(name, inputs, work, reason -> {});
  }

  /** Does a step's work, or says why not and repeats the warnings that it gave before. */
  void run(String name, String inputs, Runnable work) {
    run(name, inputs, work, summary.details()::println);
  }

  private void run(String name, String inputs, Runnable work, Consumer<String> notDone) {
    String digest = DigestUtils.sha256Hex((Launch.programDigest() + inputs).getBytes(UTF_8));
    Optional<String> doneIn = force ? Optional.empty() : steps.doneIn(name, digest);
    if (doneIn.isPresent()) {
      notDone.accept(
          "Skipped %s: its inputs and options have not changed since run %s. --force repeats it."
              .formatted(name, doneIn.get()));
      steps.warnings(name).forEach(summary::warn);
      return;
    }
    Optional<String> failedRun = force ? Optional.empty() : steps.takeOver(name, digest);
    if (failedRun.isPresent()) {
      notDone.accept(
          "Took over %s from run %s, which failed in a later step."
              .formatted(name, failedRun.get()));
      steps.warnings(name).forEach(summary::warn);
    } else {
      steps.record(name, digest, () -> summary.warningsDuring(work));
    }
    if (steps.doneIn(name, digest).isPresent()) {
      passed.add(name);
    }
  }
}
