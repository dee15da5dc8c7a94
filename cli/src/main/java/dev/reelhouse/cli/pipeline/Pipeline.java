package dev.reelhouse.cli.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.cli.option.ForceFlag;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.etl.Load;
import dev.reelhouse.etl.LoadOptions;
import dev.reelhouse.modeling.Train;
import dev.reelhouse.modeling.TrainSummary;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.build.Build;
import dev.reelhouse.warehouse.build.BuildOptions;
import dev.reelhouse.warehouse.build.OwnSql;
import dev.reelhouse.warehouse.write.Draft;
import dev.reelhouse.warehouse.write.Run;
import dev.reelhouse.warehouse.write.Steps;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/**
 * Runs the steps load, build and train, each followed by the user's own SQL that reads its tables.
 *
 * <p>A step is skipped if it has already run with the same options, program and inputs. The inputs
 * are the source files for load, the base tables for build, and the base tables and the split for
 * train. If a run fails, a retry with the same inputs reuses the steps that had passed.
 */
public final class Pipeline {
  private final Draft draft;

  private final Progress progress;
  private final boolean force;
  private final Summary summary;
  private final PrintWriter details;
  private final Set<OwnSql.After> followed = EnumSet.noneOf(OwnSql.After.class);

  /** The steps whose tables this run is to publish. */
  private final List<String> passed = new ArrayList<>();

  /** The result of this run's training; null if it was skipped or taken over. */
  private @Nullable TrainSummary trained;

  private Pipeline(Draft draft, Session session, boolean force, Summary summary) {
    this.draft = draft;

    this.progress = session.progress();
    this.force = force;
    this.summary = summary;
    this.details = summary.details();
  }

  /** Runs the steps as one writer, publishes all of them or none, and prints their summaries. */
  public static void run(Session session, Run writer, ForceFlag flag, Consumer<Pipeline> steps) {
    Summary summary = new Summary();
    boolean committed = false;
    try {
      writer.write(
          session.arguments().get(0),
          session.options(),
          draft -> new Pipeline(draft, session, flag.force, summary).perform(steps));
      committed = true;
    } finally {
      if (!committed) {
        summary.printDetails(session.out());
      }
    }
    summary.printSuccess(session.warehouse(), session.out());
  }

  private Summary perform(Consumer<Pipeline> steps) {
    boolean ended = false;
    try {
      steps.accept(this);
      ended = true;
      return summary;
    } finally {
      if (!ended && !passed.isEmpty()) {
        details.printf(
            "Nothing was published. A retry takes over the work of %s, unless the input or the tables change.%n",
            String.join(", ", passed));
      }
    }
  }

  /** Sets up the user's own SQL, and withdraws tables that have lost their file. Call it first. */
  public void prepare(BuildOptions options) {
    List<String> withdrawn = OwnSql.prepare(draft, options);
    if (!withdrawn.isEmpty()) {
      summary.addOnSuccess(
          "Withdrew %s, for which there is no SQL file now."
              .formatted(String.join(", ", withdrawn)));
    }
  }

  /** Loads the input. It is identified by its content, so a copy elsewhere is not loaded again. */
  public void load(LoadOptions options) {
    progress.step("Looking at the input");
    String content = Load.fingerprint(options, draft.spark().sparkContext().hadoopConfiguration());
    step(
        "load",
        options.fingerprint() + content,
        () -> {
          LoadPrinter.print(Load.run(draft, options, progress), summary);
          if (draft.version("site_ratings").isPresent()) {
            details.println("The ratings and tags that came by `stream` are kept.");
          }
        });
    follow(OwnSql.After.LOAD);
  }

  /** Loads the sample that {@code run} generates, and marks the run as synthetic. */
  public void loadSample(LoadOptions options) {
    draft.markSynthetic();
    load(options);
  }

  public void build(BuildOptions options) {
    step(
        "build",
        options + draft.steps().versionsOf("base"),
        () -> BuildPrinter.print(Build.run(draft, options, progress), summary));
    follow(OwnSql.After.LOAD);
    follow(OwnSql.After.BUILD);
  }

  /** Adds to the summary which of the user's tables and checks must wait for {@code train}. */
  public void tellWhatWaitsForTrain() {
    OwnSql own = new OwnSql(draft, OwnSql.After.TRAIN);
    List<String> waiting = new ArrayList<>(own.tableNames());
    if (own.checkCount() > 0) {
      waiting.add(Wording.count(own.checkCount(), "check"));
    }
    if (!waiting.isEmpty()) {
      summary.addOnSuccess(
          "Your SQL that reads the model follows `train`: %s."
              .formatted(String.join(", ", waiting)));
    }
  }

  public void train(TrainOptions options, boolean allowWorse) {
    String inputs = options + " " + allowWorse + draft.steps().versionsOf("base", "split");
    step("train", inputs, () -> fit(options, allowWorse));
    if (trained != null && trained.verdict().keepsPublished()) {
      summary.trained(Summary.Training.KEPT_OUT);
    } else if (passed.contains("train")) {
      summary.trained(Summary.Training.PUBLISHED);
    } else {
      summary.trained(Summary.Training.UNCHANGED);
    }
    if (trained != null && !trained.warnings().isEmpty()) {
      // The next run may have room for the model that was left out.
      draft.steps().repeatNextTime("train");
      passed.remove("train");
    }
    follow(OwnSql.After.TRAIN);
  }

  /**
   * Trains the models. Fails the run if they are rejected after a load or a build, so that new
   * ratings or a new split are never published beside the old model.
   */
  private void fit(TrainOptions options, boolean allowWorse) {
    TrainSummary done = Train.run(draft, options, allowWorse, progress);
    TrainPrinter printer = new TrainPrinter(done, details);
    printer.printScores();
    done.warnings().forEach(summary::warn);
    if (done.verdict().keepsPublished() && (passed.contains("load") || passed.contains("build"))) {
      throw new ReelhouseException("Cannot publish this run. " + done.verdict().text());
    }
    printer.reportOutcome(summary);
    trained = done;
  }

  private void follow(OwnSql.After step) {
    if (!followed.add(step)) {
      return;
    }
    OwnSql own = new OwnSql(draft, step);
    if (!own.tableNames().isEmpty()) {
      String names = String.join(", ", own.tableNames());
      step(
          "your tables after " + step,
          own.inputs(),
          () -> BuildPrinter.printOwn("Built your " + names, own.build(progress), summary));
    }
    if (own.checkCount() > 0) {
      BuildPrinter.printOwn("Ran your checks after " + step, own.check(progress), summary);
    }
  }

  public void blankLine() {
    details.println();
  }

  /** Does a step's work, or repeats the warnings that it gave when it was done before. */
  private void step(String name, String inputs, Runnable work) {
    Steps steps = draft.steps();
    String digest = DigestUtils.sha256Hex((Launch.programDigest() + inputs).getBytes(UTF_8));
    Optional<String> doneIn = force ? Optional.empty() : steps.doneIn(name, digest);
    if (doneIn.isPresent()) {
      details.printf(
          "Skipped %s: its inputs and options have not changed since run %s. --force repeats it.%n",
          name, doneIn.get());
      steps.warnings(name).forEach(summary::warn);
      return;
    }
    Optional<String> failedRun = force ? Optional.empty() : steps.takeOver(name, digest);
    if (failedRun.isPresent()) {
      details.printf(
          "Took over %s from run %s, which failed in a later step.%n", name, failedRun.get());
      steps.warnings(name).forEach(summary::warn);
    } else {
      steps.record(name, digest, () -> summary.warningsDuring(work));
    }
    if (steps.doneIn(name, digest).isPresent()) {
      passed.add(name);
    }
  }
}
