package dev.reelhouse.modeling;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.modeling.evaluation.HoldOut;
import dev.reelhouse.modeling.evaluation.Slice;
import dev.reelhouse.modeling.fit.Baselines;
import dev.reelhouse.modeling.fit.MllibAls;
import dev.reelhouse.modeling.fit.RatingMatrix;
import dev.reelhouse.modeling.fit.Ratings;
import dev.reelhouse.modeling.fit.Settings;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.warehouse.CheckResult;
import dev.reelhouse.warehouse.Draft;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.TableVersion;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.RowFactory;

/**
 * Evaluates a model beside the baselines, refits it to all ratings, and stages it with its lists.
 */
public final class Train {
  private static final long RATINGS_PER_BLOCK = 2_500_000;

  /** What a training run measured and staged. */
  public record Summary(
      ModelName model,
      List<Measurement> measurements,
      long users,
      long movies,
      List<CheckResult> checks) {
    public Optional<Measurement> find(ModelName name, Slice slice, String metric) {
      return measurements.stream()
          .filter(m -> m.model() == name && m.slice() == slice && m.metric().equals(metric))
          .findFirst();
    }
  }

  private final Draft draft;
  private final TrainOptions options;
  private final Progress progress;
  private final ModelName model;

  private Train(Draft draft, TrainOptions options, Progress progress) {
    this.draft = draft;
    this.options = options;
    this.progress = progress;
    this.model = requireNonNullElse(options.model(), ModelName.MLLIB_ALS);
  }

  public static Summary run(Draft draft, TrainOptions options, Progress progress) {
    long ratingCount = requireFreshSplit(draft);
    int cores = draft.spark().sparkContext().defaultParallelism();
    int blocks =
        requireNonNullElse(
            options.blocks(), (int) Math.max(cores, ratingCount / RATINGS_PER_BLOCK));
    try (Ratings training = Ratings.read(draft.read("trainingData"), blocks);
        Ratings test = Ratings.read(draft.read("testData"), blocks)) {
      Train train = new Train(draft, options, progress);
      return train.publish(training.plus(test), train.evaluate(training, test));
    }
  }

  private List<Measurement> evaluate(Ratings training, Ratings test) {
    List<Measurement> measurements = new ArrayList<>();
    long readStart = System.nanoTime();
    try (RatingMatrix known = new RatingMatrix(training)) {
      long reading = System.nanoTime() - readStart;
      for (ModelName name : EnumSet.of(ModelName.MEAN, ModelName.BIAS, model)) {
        progress.step("Evaluating " + name);
        long start = System.nanoTime();
        Scorer scorer = fit(name, known);
        double seconds = (reading + System.nanoTime() - start) / 1e9;
        measurements.addAll(Measurement.of(name, new HoldOut(known, test).errors(scorer)));
        measurements.add(new Measurement(name, Slice.ALL, "fitSeconds", seconds, known.count()));
      }
    }
    return measurements;
  }

  private Summary publish(Ratings ratings, List<Measurement> measurements) {
    progress.step("Refitting " + model + " to all ratings");
    try (ratings;
        RatingMatrix all = new RatingMatrix(ratings)) {
      Scorer scorer = fit(model, all);
      progress.step("Writing factors and lists");
      new ModelTables(draft, all, SideData.read(draft).movies()).stage(model, scorer);
      draft.append(
          "model_metrics",
          measurements.stream()
              .map(
                  m ->
                      RowFactory.create(
                          draft.runId(),
                          m.model().toString(),
                          m.slice().toString(),
                          m.metric(),
                          m.value(),
                          m.rowCount()))
              .toList());
      progress.step("Checking the model's tables");
      return new Summary(
          model, measurements, all.userIds().size(), all.movieIds().size(), draft.audit());
    }
  }

  private Scorer fit(ModelName name, RatingMatrix ratings) {
    MllibAls mllib =
        new MllibAls(
            new Settings(
                requireNonNullElse(options.rank(), 10),
                requireNonNullElse(options.iterations(), 10),
                requireNonNullElse(options.lambda(), 0.15),
                options.seed()),
            draft.scratchFolder());
    return switch (name) {
      case MEAN -> Baselines.mean(ratings);
      case BIAS -> Baselines.bias(ratings);
      case MLLIB_ALS ->
          options.rawRatings()
              ? mllib.fitRaw(ratings)
              : mllib.fitResiduals(ratings, Baselines.bias(ratings));
    };
  }

  /** Returns the number of ratings. */
  private static long requireFreshSplit(Draft draft) {
    TableVersion ratings =
        draft
            .version("ratings")
            .orElseThrow(
                () ->
                    new RefusedException(
                        "Cannot train: nothing is loaded. Run `reelhouse load --input PATH` and"
                            + " `reelhouse build` first, or check --data-dir and --database."));
    for (String table : List.of("trainingData", "testData")) {
      Optional<TableVersion> part = draft.version(table);
      if (part.isEmpty() || part.get().runId().compareTo(ratings.runId()) < 0) {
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
    return ratings.rowCount();
  }
}
