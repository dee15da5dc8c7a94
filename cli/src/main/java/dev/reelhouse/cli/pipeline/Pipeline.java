package dev.reelhouse.cli.pipeline;

import dev.reelhouse.cli.option.ForceFlag;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.etl.Load;
import dev.reelhouse.etl.LoadOptions;
import dev.reelhouse.modeling.Train;
import dev.reelhouse.modeling.TrainSummary;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.ListOptions;
import dev.reelhouse.warehouse.EventKinds;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.build.Build;
import dev.reelhouse.warehouse.build.BuildOptions;
import dev.reelhouse.warehouse.build.OwnSql;
import dev.reelhouse.warehouse.kinds.KindsTable;
import dev.reelhouse.warehouse.kinds.Meaning;
import dev.reelhouse.warehouse.write.Draft;
import dev.reelhouse.warehouse.write.Run;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the steps load, build and train, each followed by the user's own SQL that reads its tables.
 *
 * <p>A step is skipped if it has already run with the same options, program and inputs. The inputs
 * are the source files for load, the base tables for build, and the rows that the models are fitted
 * to for train. If a run fails, a retry with the same inputs reuses the steps that had passed.
 */
public final class Pipeline {
  private final Draft draft;

  private final Progress progress;
  private final StepRunner runner;
  private final Summary summary;
  private final PrintWriter details;
  private final Set<OwnSql.After> followed = EnumSet.noneOf(OwnSql.After.class);

  /** The result of this run's training; null if it was skipped or taken over. */
  private @Nullable TrainSummary trained;

  private Pipeline(Draft draft, Session session, boolean force, Summary summary) {
    this.draft = draft;

    this.progress = session.progress();
    this.runner = new StepRunner(draft.steps(), force, summary);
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
      if (!ended && !runner.passed().isEmpty()) {
        details.printf(
            "Nothing was published. A retry takes over the work of %s, unless the input or the tables change.%n",
            String.join(", ", runner.passed()));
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
    runner.run(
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

  /** Decides what the kinds of event mean, and says how each is taken. */
  public void eventKinds(Map<String, Meaning> given) {
    runner.runQuietly(
        "event kinds",
        given + " " + draft.version("events").map(TableVersion::runId),
        () -> KindsTable.stage(draft, given));
    EventKinds kinds = EventKinds.of(draft.snapshot());
    if (draft.rowCount("events") > 0 && !kinds.byName().isEmpty()) {
      details.println(kinds.describe());
    }
    kinds
        .byName()
        .forEach(
            (name, kind) -> {
              if (kind.eventCount() == 0 && given.containsKey(name)) {
                summary.warn(
                    "--event-kinds names "
                        + Wording.quote(name)
                        + ", but no event is of that kind.");
              }
            });
  }

  /** Returns the steps that make lists with these options. */
  public ListSteps lists(ListOptions options) {
    return new ListSteps(draft, runner, summary, progress, options);
  }

  /**
   * Makes the lists again after a load of movies or users, if they have a rule, so that they never
   * break it.
   */
  public void followTheRule() {
    Optional<String> applied =
        draft
            .version(Eligibility.MOVIES)
            .filter(table -> table.rowCount() > 0)
            .map(TableVersion::runId);
    if (applied.isPresent()
        && Stream.of("movies", "users", "movie_attributes", "user_attributes")
            .flatMap(table -> draft.version(table).stream())
            .anyMatch(table -> table.runId().compareTo(applied.get()) > 0)) {
      ListOptions published = ListOptions.of(draft.snapshot());
      ListSteps listing = lists(new ListOptions(null, published.length(), published.explore()));
      listing.applyRule();
      listing.makeLists(null);
      follow(OwnSql.After.TRAIN);
    }
  }

  public void build(BuildOptions options) {
    runner.run(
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

  /**
   * Trains if the rows or the options have changed, and makes the lists. Apply their rule first.
   */
  public void train(TrainOptions options, ListSteps listing, boolean allowWorse) {
    runner.run(
        "train", options + " " + allowWorse + Train.inputs(draft), () -> fit(options, allowWorse));
    boolean keptOut = trained != null && trained.verdict().keepsPublished();
    if (!keptOut || listing.areOutdated()) {
      listing.makeLists(options.blocks());
    }
    if (keptOut) {
      summary.trained(Summary.Training.KEPT_OUT);
    } else if (runner.passed().contains("train")) {
      summary.trained(Summary.Training.PUBLISHED);
    } else {
      summary.trained(
          runner.passed().contains(ListSteps.LISTS)
              ? Summary.Training.RELISTED
              : Summary.Training.UNCHANGED);
    }
    if (trained != null && !trained.warnings().isEmpty()) {
      // The next run may have room for the model that was left out.
      draft.steps().repeatNextTime("train");
      runner.passed().remove("train");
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
    if (done.verdict().keepsPublished()
        && (runner.passed().contains("load") || runner.passed().contains("build"))) {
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
      runner.run(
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
}
