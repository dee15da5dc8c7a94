package dev.reelhouse.modeling;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.scoring.FoldIn;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.build.Build;
import dev.reelhouse.warehouse.build.Split;
import dev.reelhouse.warehouse.write.Draft;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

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
    ModelChoice choice = new ModelChoice(draft, options, progress, split, side.beforeCut());
    Plan plan = choice.make(training, test);
    progress.step("Refitting to all " + (plan.ratings().isPresent() ? "ratings" : "events"));
    boolean hasEvents = draft.rowCount("events") > 0;
    try (Ratings ratings = readAll(plan, training, test);
        RatingMatrix all = new RatingMatrix(ratings)) {
      training.close();
      test.close();
      if (!hasEvents || plan.ratings().isEmpty()) {
        return refit(plan, all, all, choice.measurements());
      }
      try (Ratings withEvents = read(new ListInput(draft, split).all(all.scale()));
          RatingMatrix forLists = new RatingMatrix(withEvents)) {
        return refit(plan, all, forLists, choice.measurements());
      }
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

  /** The ratings; or, where there are none to predict, every pair of user and movie. */
  private Ratings readAll(Plan plan, Ratings training, Ratings test) {
    if (plan.ratings().isEmpty()) {
      return read(new ListInput(draft, split).all(new RatingScale(1, 1, 0)));
    }
    return splitHoldsAllRatings() ? training.plus(test) : read(draft.read("ratings"));
  }

  private Ratings read(Dataset<Row> rows) {
    return Ratings.read(rows, blocks(draft, options));
  }

  static int blocks(Draft draft, TrainOptions options) {
    long rows = draft.rowCount("ratings") + draft.rowCount("events");
    return requireNonNullElse(options.blocks(), Ratings.blockCount(draft.spark(), rows));
  }

  private TrainSummary refit(
      Plan plan, RatingMatrix ratings, RatingMatrix forLists, List<Measurement> measurements) {
    SideData known = side.all();
    Ids catalogue = known.movies().extend(forLists.movieIds());
    Optional<Scorer> scorer =
        plan.ratings()
            .map(
                recipe ->
                    ((RatingModel) recipe.model())
                        .fit(known.with(ratings, options, draft), recipe)
                        .over(catalogue));
    Ranker ranker =
        plan.lists().model() instanceof ListModel lists
            ? lists.fit(known.with(forLists, options, draft), plan.lists()).over(catalogue)
            : new FoldIn(scorer.orElseThrow()).ranker();
    progress.step("Writing factors and lists");
    new ModelTables(draft)
        .stage(
            plan,
            new ModelRows(forLists, known.movies(), scorer.orElse(ModelRows.NO_SCORER), ranker),
            measurements);
    progress.step("Checking the model's tables");
    draft.audit();
    return new TrainSummary(
        options,
        plan.ratings().map(TrainSummary.Choice::of).orElse(TrainSummary.Choice.NONE),
        TrainSummary.Choice.of(plan.lists()),
        !plan.trials().isEmpty(),
        draft.rowCount("events") > 0,
        measurements,
        forLists.userIds().size(),
        forLists.movieIds().size());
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
    loaded =
        ObjectUtils.max(
            loaded,
            draft
                .version("events")
                .filter(events -> events.rowCount() > 0)
                .map(TableVersion::runId)
                .orElse(loaded));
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
              + (Build.splitsEvents(draft)
                  ? draft.rowCount("events") + " events"
                  : ratings.rowCount() + " ratings")
              + ". Load more, or run `reelhouse build` with a higher --train-ratio or"
              + " another --split.");
    }
  }
}
