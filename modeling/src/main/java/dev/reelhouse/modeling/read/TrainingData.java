package dev.reelhouse.modeling.read;

import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;

import dev.reelhouse.modeling.evaluation.ListHoldOut;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.build.Split;
import dev.reelhouse.warehouse.write.Draft;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The rows that one {@code train} reads, cached until it is closed. Tuning and testing use the
 * {@link #problems}. The comparison and the refit use {@link #allRows}, which frees the problems.
 */
public final class TrainingData implements AutoCloseable {
  private final Draft draft;
  private final TrainOptions options;
  private final Progress progress;
  private final Split split;
  private final ListInput input;
  private final Eligibility eligibility;
  private final SideData.Versions side;
  private final Ratings training;
  private final Ratings test;
  private final Problems problems;
  private @Nullable AllRows allRows;

  private TrainingData(Draft draft, TrainOptions options, Progress progress) {
    this.draft = draft;
    this.options = options;
    this.progress = progress;
    String name = draft.read("split_cuts").select("split").first().getString(0);
    this.split =
        Arrays.stream(Split.values())
            .filter(s -> s.toString().equals(name))
            .findAny()
            .orElseThrow();
    this.input = new ListInput(draft, options.blocks());
    this.eligibility = Eligibility.of(draft.snapshot());
    this.side = SideData.read(draft, split, input.placement());
    long start = System.nanoTime();
    this.training = input.read("trainingData");
    Duration readTime = Duration.ofNanos(System.nanoTime() - start);
    this.test = input.read("testData");
    this.problems = new Problems(draft, split, input, this::withSideDataBeforeCut, progress);
    try {
      problems.read(training, test, readTime, options);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  public static TrainingData read(Draft draft, TrainOptions options, Progress progress) {
    SplitCheck.requireUsable(draft);
    progress.step("Reading the split");
    return new TrainingData(draft, options, progress);
  }

  public Draft draft() {
    return draft;
  }

  public TrainOptions options() {
    return options;
  }

  public Progress progress() {
    return progress;
  }

  public Split split() {
    return split;
  }

  /** Returns one problem for all models, or one for ratings and then one for lists. */
  public List<Problem> problems() {
    return problems.all();
  }

  /** Returns the rows of {@code testData}. */
  public Ratings test() {
    return test;
  }

  /**
   * Returns the hold-out on which to score lists as the test does, with any movie as a candidate.
   */
  public ListHoldOut listHoldOut(Ratings known, Ratings heldOut, RatingScale scale, int mostUsers) {
    return ListHoldOut.of(known, heldOut, scale, id -> true, mostUsers).under(eligibility);
  }

  /** Adds to some ratings the side data that a model under test may see. */
  public TrainingSet withSideDataBeforeCut(RatingMatrix ratings) {
    return side.beforeCut().with(ratings, eligibility, options, draft, progress);
  }

  public TrainingSet withAllSideData(RatingMatrix ratings) {
    return side.all().with(ratings, eligibility, options, draft, progress);
  }

  /** Returns the rows of both sides of the split, and those that the stream has added since. */
  public AllRows allRows(Plan plan) {
    if (allRows == null) {
      problems.close();
      if (plan.ratings().isEmpty()) {
        Ratings pairs = input.all(1, false, false);
        allRows = new AllRows(pairs, pairs);
      } else {
        Ratings ratings = splitHoldsAllRatings() ? training.plus(test) : input.read("ratings");
        allRows =
            new AllRows(
                ratings,
                draft.rowCount("events") == 0 ? ratings : input.all(ratingOfEvent(), true, false));
      }
    }
    return allRows;
  }

  /** Frees the two sides of the split, to make room for the refit. */
  public void closeSplit() {
    training.close();
    test.close();
  }

  @Override
  public void close() {
    problems.close();
    closeSplit();
    if (allRows != null) {
      allRows.close();
    }
    side.all().users().close();
    input.close();
  }

  private double ratingOfEvent() {
    Row ends = draft.read("ratings").agg(min("rating"), max("rating")).first();
    return new RatingScale((float) ends.getDouble(0), (float) ends.getDouble(1), 0).ofEvent();
  }

  private boolean splitHoldsAllRatings() {
    String built = draft.version("trainingData").orElseThrow().runId();
    return built.compareTo(draft.version("ratings").orElseThrow().runId()) >= 0;
  }
}
