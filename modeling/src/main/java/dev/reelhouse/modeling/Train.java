package dev.reelhouse.modeling;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.modeling.algebra.Kernel;
import dev.reelhouse.modeling.evaluation.Slice;
import dev.reelhouse.modeling.fit.RatingMatrix;
import dev.reelhouse.modeling.fit.Ratings;
import dev.reelhouse.modeling.scoring.FoldIn;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.warehouse.CheckResult;
import dev.reelhouse.warehouse.Draft;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Split;
import dev.reelhouse.warehouse.TableVersion;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.slf4j.LoggerFactory;

/**
 * Chooses models on a part of trainingData, measures them on testData, refits them to all ratings,
 * and stages them with their lists.
 */
public final class Train {
  /**
   * What a training run chose, measured and staged.
   *
   * @param users the number that have ratings, as with movies
   */
  public record Summary(
      TrainOptions options,
      Plan plan,
      List<Measurement> measurements,
      long users,
      long movies,
      List<CheckResult> checks) {
    /** The published model of ratings. */
    public ModelName model() {
      return plan.ratings().model();
    }

    public Optional<Measurement> find(ModelName name, Slice slice, String metric) {
      return measurements.stream()
          .filter(m -> m.model() == name && m.slice() == slice && m.metric().equals(metric))
          .findFirst();
    }
  }

  private final Draft draft;
  private final TrainOptions options;
  private final Progress progress;
  private final Split split;
  private final SideData.Versions side;

  private Train(Draft draft, TrainOptions options, Progress progress) {
    this.draft = draft;
    this.options = options;
    this.progress = progress;
    String name = draft.read("split_cuts").select("split").first().getString(0);
    this.split =
        Arrays.stream(Split.values())
            .filter(s -> s.toString().equals(name))
            .findAny()
            .orElseThrow();
    this.side = SideData.read(draft, split);
  }

  /** Stages and audits the model's tables. */
  public static Summary run(Draft draft, TrainOptions options, Progress progress) {
    requireFreshSplit(draft);
    progress.step("Reading the split");
    int blocks = blocks(draft, options);
    try (Ratings training = Ratings.read(draft.read("trainingData"), blocks);
        Ratings test = Ratings.read(draft.read("testData"), blocks)) {
      return new Train(draft, options, progress).run(training, test);
    }
  }

  private Summary run(Ratings training, Ratings test) {
    Plan plan;
    List<Measurement> measurements;
    long start = System.nanoTime();
    try (RatingMatrix known = new RatingMatrix(training)) {
      Duration reading = Duration.ofNanos(System.nanoTime() - start);
      List<String> kernels = training.blocks().collect(block -> Kernel.ACTIVE.toString());
      LoggerFactory.getLogger(Train.class).info("Executors fit with {}", new TreeSet<>(kernels));
      Fitter fitter = fitter(known, side.beforeCut());
      plan = new Planner(fitter, options, progress).plan(split != Split.RANDOM);
      measurements = new Evaluation(fitter, test, reading).run(plan, progress);
    }
    progress.step("Refitting to all ratings");
    try (Ratings ratings = splitHoldsAllRatings() ? training.plus(test) : readAll();
        RatingMatrix all = new RatingMatrix(ratings)) {
      training.close();
      test.close();
      refit(plan, all, measurements);
      progress.step("Checking the model's tables");
      return new Summary(
          options, plan, measurements, all.userIds().size(), all.movieIds().size(), draft.audit());
    }
  }

  private boolean splitHoldsAllRatings() {
    return draft
            .version("trainingData")
            .orElseThrow()
            .runId()
            .compareTo(draft.version("ratings").orElseThrow().runId())
        >= 0;
  }

  private Ratings readAll() {
    return Ratings.read(draft.read("ratings"), blocks(draft, options));
  }

  private static int blocks(Draft draft, TrainOptions options) {
    long ratings = draft.version("ratings").orElseThrow().rowCount();
    return requireNonNullElse(options.blocks(), Ratings.blockCount(draft.spark(), ratings));
  }

  private void refit(Plan plan, RatingMatrix all, List<Measurement> measurements) {
    Fitter fitter = fitter(all, side.all());
    Ids catalogue = side.all().movies().extend(all.movieIds());
    Scorer scorer = fitter.scorer(plan.ratings()).over(catalogue);
    Ranker ranker =
        plan.lists().model().predictsRatings()
            ? new FoldIn(scorer).ranker()
            : fitter.ranker(plan.lists()).over(catalogue);
    progress.step("Writing factors and lists");
    ModelRows rows = new ModelRows(all, side.all().movies(), scorer, ranker);
    new ModelTables(draft).stage(plan, rows, measurements);
  }

  private Fitter fitter(RatingMatrix ratings, SideData known) {
    return new Fitter(ratings, known, options.rawRatings(), draft.scratchFolder());
  }

  private static void requireFreshSplit(Draft draft) {
    TableVersion ratings =
        draft
            .version("ratings")
            .orElseThrow(
                () ->
                    new RefusedException(
                        "Cannot train: nothing is loaded. Run `reelhouse load --input PATH` and"
                            + " `reelhouse build` first, or check --data-dir and --database."));
    // What the stream has added since the last load is in no split yet, and joins only the refit.
    String loaded =
        draft
            .steps()
            .lastRun("load")
            .filter(run -> run.compareTo(ratings.runId()) < 0)
            .orElse(ratings.runId());
    for (String table : List.of("trainingData", "testData")) {
      Optional<TableVersion> part = draft.version(table);
      if (part.isEmpty() || part.get().runId().compareTo(loaded) < 0) {
        throw new RefusedException(
            "Cannot train: "
                + table
                + (part.isEmpty() ? " has not been built" : " is older than ratings")
                + ". Run `reelhouse build` first.");
      }
    }
    if (draft.version("trainingData").orElseThrow().rowCount() == 0) {
      throw new RefusedException(
          "Cannot train: trainingData holds none of the "
              + ratings.rowCount()
              + " ratings. Load more, or run `reelhouse build` with a higher --train-ratio or"
              + " another --split.");
    }
  }
}
