package dev.reelhouse.modeling.read;
import dev.reelhouse.modeling.evaluation.ListHoldOut;

import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;

import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.RatingPlacement;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.build.Split;
import dev.reelhouse.warehouse.write.Draft;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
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
  private final Placement placement;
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
    this.placement = placement(draft, options);
    this.side = SideData.read(draft, split, placement);
    long start = System.nanoTime();
    this.training = cache(draft.read("trainingData"));
    Duration readTime = Duration.ofNanos(System.nanoTime() - start);
    this.test = cache(draft.read("testData"));
    this.problems = new Problems(draft, split, this::withSideDataBeforeCut, progress);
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

  /** Returns the hold-out on which to score lists as the test does, with any movie as a candidate. */
public ListHoldOut listHoldOut(Ratings known, Ratings heldOut, RatingScale scale, int mostUsers) {
  return ListHoldOut.of(known, heldOut, scale, id -> true, mostUsers);
}

/** Adds to some ratings the side data that a model under test may see. */
  public TrainingSet withSideDataBeforeCut(RatingMatrix ratings) {
    return side.beforeCut().with(ratings, options, draft, progress);
  }

  public TrainingSet withAllSideData(RatingMatrix ratings) {
    return side.all().with(ratings, options, draft, progress);
  }

  /** Returns the rows of both sides of the split, and those that the stream has added since. */
  public AllRows allRows(Plan plan) {
    if (allRows == null) {
      problems.close();
      Dataset<Row> ofLists = rowsOfLists(plan);
      if (plan.ratings().isEmpty()) {
        Ratings pairs = cache(ofLists);
        allRows = new AllRows(pairs, pairs, ofLists);
      } else {
        Ratings ratings =
            splitHoldsAllRatings() ? training.plus(test) : cache(draft.read("ratings"));
        allRows =
            new AllRows(ratings, draft.rowCount("events") == 0 ? ratings : cache(ofLists), ofLists);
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
  }

  /**
   * Returns the ratings with the events. With no ratings to predict, every pair has the value 1.
   */
  private Dataset<Row> rowsOfLists(Plan plan) {
    Dataset<Row> ratings = draft.read("ratings");
    if (plan.ratings().isEmpty()) {
      return new ListInput(draft, split).all(new RatingScale(1, 1, 0));
    }
    if (draft.rowCount("events") == 0) {
      return ratings;
    }
    Row ends = ratings.agg(min("rating"), max("rating")).first();
    return new ListInput(draft, split)
        .all(new RatingScale((float) ends.getDouble(0), (float) ends.getDouble(1), 0));
  }

  private boolean splitHoldsAllRatings() {
    String built = draft.version("trainingData").orElseThrow().runId();
    return built.compareTo(draft.version("ratings").orElseThrow().runId()) >= 0;
  }

  private Ratings cache(Dataset<Row> rows) {
    return Ratings.read(rows, placement);
  }

  private static Placement placement(Draft draft, TrainOptions options) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(draft.spark().sparkContext());
    Integer blocks = options.blocks();
    if (blocks != null) {
      return new Placement(context, blocks, false);
    }
    long rows = draft.rowCount("ratings") + draft.rowCount("events");
    return RatingPlacement.choose(
        context,
        rows + draft.rowCount("users"),
        () ->
            Stream.of("ratings", "events", "users")
                .map(table -> draft.read(table).select("userId"))
                .reduce(Dataset::union)
                .orElseThrow()
                .selectExpr("approx_count_distinct(userId)")
                .first()
                .getLong(0));
  }
}
