package dev.reelhouse.modeling;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.modeling.algebra.Kernel;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.FoldIn;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.build.Split;
import dev.reelhouse.warehouse.write.Draft;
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
  public static TrainSummary run(Draft draft, TrainOptions options, Progress progress) {
    requireFreshSplit(draft);
    progress.step("Reading the split");
    int blocks = blocks(draft, options);
    try (Ratings training = Ratings.read(draft.read("trainingData"), blocks);
        Ratings test = Ratings.read(draft.read("testData"), blocks)) {
      return new Train(draft, options, progress).run(training, test);
    }
  }

  private TrainSummary run(Ratings training, Ratings test) {
    Plan plan;
    List<Measurement> measurements;
    long start = System.nanoTime();
    try (RatingMatrix known = new RatingMatrix(training)) {
      Duration reading = Duration.ofNanos(System.nanoTime() - start);
      List<String> kernels = training.blocks().collect(block -> Kernel.ACTIVE.toString());
      LoggerFactory.getLogger(Train.class).info("Executors fit with {}", new TreeSet<>(kernels));
      TrainingSet data = trainingSet(known, side.beforeCut());
      plan = new Planner(data, options, progress).plan(split != Split.RANDOM);
      measurements = new Evaluation(data, test, reading).run(plan, progress);
    }
    progress.step("Refitting to all ratings");
    try (Ratings ratings = splitHoldsAllRatings() ? training.plus(test) : readAll();
        RatingMatrix all = new RatingMatrix(ratings)) {
      training.close();
      test.close();
      refit(plan, all, measurements);
      progress.step("Checking the model's tables");
      draft.audit();
      return new TrainSummary(
          options,
          TrainSummary.Choice.of(plan.ratings()),
          TrainSummary.Choice.of(plan.lists()),
          !plan.trials().isEmpty(),
          measurements,
          all.userIds().size(),
          all.movieIds().size());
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
    long ratings = draft.rowCount("ratings");
    return requireNonNullElse(options.blocks(), Ratings.blockCount(draft.spark(), ratings));
  }

  private void refit(Plan plan, RatingMatrix all, List<Measurement> measurements) {
    TrainingSet data = trainingSet(all, side.all());
    Ids catalogue = side.all().movies().extend(all.movieIds());
    Scorer scorer =
        ((RatingModel) plan.ratings().model()).fit(data, plan.ratings()).over(catalogue);
    Ranker ranker =
        plan.lists().model() instanceof ListModel lists
            ? lists.fit(data, plan.lists()).over(catalogue)
            : new FoldIn(scorer).ranker();
    progress.step("Writing factors and lists");
    ModelRows rows = new ModelRows(all, side.all().movies(), scorer, ranker);
    new ModelTables(draft).stage(plan, rows, measurements);
  }

  private TrainingSet trainingSet(RatingMatrix ratings, SideData known) {
    return new TrainingSet(
        ratings, known.users(), known.movies(), options.rawRatings(), draft.scratchFolder());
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
    if (draft.rowCount("trainingData") == 0) {
      throw new RefusedException(
          "Cannot train: trainingData holds none of the "
              + ratings.rowCount()
              + " ratings. Load more, or run `reelhouse build` with a higher --train-ratio or"
              + " another --split.");
    }
  }
}
