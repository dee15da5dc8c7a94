package dev.reelhouse.modeling.read;

import static org.apache.spark.sql.functions.col;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.algebra.Kernel;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.build.Build;
import dev.reelhouse.warehouse.build.Split;
import dev.reelhouse.warehouse.write.Draft;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import org.slf4j.LoggerFactory;

/**
 * Makes the {@link Problem}s that the ratings and events call for, and caches them until closed.
 */
final class Problems implements AutoCloseable {
  private final Draft draft;
  private final Split split;
  private final ListInput input;
  private final Function<RatingMatrix, TrainingSet> withSideData;
  private final Progress progress;
  private final List<Problem> problems = new ArrayList<>();
  private final List<Runnable> closers = new ArrayList<>();

  Problems(
      Draft draft,
      Split split,
      ListInput input,
      Function<RatingMatrix, TrainingSet> withSideData,
      Progress progress) {
    this.draft = draft;
    this.split = split;
    this.input = input;
    this.withSideData = withSideData;
    this.progress = progress;
  }

  /** Builds the problems from the two sides of the split, which the caller still has to close. */
  void read(Ratings training, Ratings test, Duration readTime, TrainOptions options) {
    logKernels(training);
    if (Build.splitsEvents(draft)) {
      options.requireNoModelOfRatings();
      addWithEvents(training, test, 1);
      return;
    }
    long start = System.nanoTime();
    RatingMatrix ratings = matrix(training);
    Duration total = readTime.plusNanos(System.nanoTime() - start);
    boolean rated = !hasOneValue(ratings.scale());
    if (!rated) {
      options.requireNoModelOfRatings();
    }
    if (draft.rowCount("events") == 0) {
      add(rated ? Objective.BOTH : Objective.LISTS, ratings, test, total);
      return;
    }
    if (rated) {
      add(Objective.RATINGS, ratings, test, total);
    }
    addWithEvents(training, test, ratings.scale().ofEvent());
  }

  List<Problem> all() {
    return List.copyOf(problems);
  }

  @Override
  public void close() {
    closers.forEach(Runnable::run);
    closers.clear();
    problems.clear();
  }

  private void addWithEvents(Ratings training, Ratings test, double ratingOfEvent) {
    progress.step("Reading the events");
    long start = System.nanoTime();
    ListInput.UnderTest rows = input.underTest(training, test, split, ratingOfEvent);
    closers.addAll(List.of(rows.training()::close, rows.test()::close));
    add(
        Objective.LISTS,
        matrix(rows.training()),
        rows.test(),
        Duration.ofNanos(System.nanoTime() - start));
  }

  private void add(Objective objective, RatingMatrix training, Ratings test, Duration readTime) {
    problems.add(new Problem(objective, withSideData.apply(training), test, readTime));
  }

  private RatingMatrix matrix(Ratings ratings) {
    RatingMatrix matrix = new RatingMatrix(ratings);
    closers.add(matrix::close);
    return matrix;
  }

  /** Whether all ratings are equal. They are then treated as events, with nothing to predict. */
  private boolean hasOneValue(RatingScale training) {
    return training.min() == training.max()
        && draft
            .read("testData")
            .where(col("rating").cast("float").notEqual((float) training.max()))
            .isEmpty();
  }

  private static void logKernels(Ratings training) {
    List<String> kernels = training.blocks().collect(block -> Kernel.ACTIVE.toString());
    LoggerFactory.getLogger(Problems.class)
        .info(
            "{} {} blocks with {}",
            training.placement().isOnDriver() ? "The driver fits" : "Executors fit",
            kernels.size(),
            new TreeSet<>(kernels));
  }
}
