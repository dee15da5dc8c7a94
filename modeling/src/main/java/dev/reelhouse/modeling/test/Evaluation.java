package dev.reelhouse.modeling.test;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.modeling.evaluation.Errors;
import dev.reelhouse.modeling.evaluation.HoldOut;
import dev.reelhouse.modeling.evaluation.ListHoldOut;
import dev.reelhouse.modeling.evaluation.Slice;
import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.Model;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.plan.FittedModels;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.read.Problem;
import dev.reelhouse.modeling.read.TrainingData;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.warehouse.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Fits the models of a plan to the training rows, and scores them on the test rows. A model's
 * fitSeconds is the time from reading trainingData to its finished factors.
 */
public final class Evaluation {
  /** Lists are scored on a sample of about this many users, to bound the time. */
  public static final int LIST_USERS = 10_000;

  /** The sample for the site's lists, which are slower because they are made one at a time. */
  private static final int SERVED_LIST_USERS = 1000;

  private final Plan plan;
  private final Progress progress;
  private final List<Measurement> measurements = new ArrayList<>();
  private @Nullable DistributedScorer chosenScorer;
  private @Nullable Ranker chosenRanker;

  private Evaluation(Plan plan, Progress progress) {
    this.plan = plan;
    this.progress = progress;
  }

  public static TestResults test(TrainingData data, Plan plan) {
    Evaluation evaluation = new Evaluation(plan, data.progress());
    data.problems().forEach(evaluation::test);
    return new TestResults(
        List.copyOf(evaluation.measurements),
        new FittedModels(
            Optional.ofNullable(evaluation.chosenScorer), requireNonNull(evaluation.chosenRanker)));
  }

  private void test(Problem problem) {
    TrainingSet training = problem.training();
    ListHoldOut lists =
        ListHoldOut.of(training.ratings(), problem.test(), LIST_USERS)
            .under(training.eligibility());
    boolean hadRanker = chosenRanker != null;
    for (ModelConfig config : plan.evaluated()) {
      Model model = config.model();
      if (!problem.objective().includes(model)) {
        continue;
      }
      progress.step("Evaluating " + (model.hasFactors() ? model.name() : "the baselines"));
      if (model instanceof ListModel ofLists) {
        scoreLists(
            model, timed(model, problem, () -> ofLists.fit(training, config)), lists, training);
      } else if (model instanceof RatingModel ofRatings) {
        DistributedScorer scorer = timed(model, problem, () -> ofRatings.fit(training, config));
        scoreErrors(ofRatings, scorer, new HoldOut(training.ratings(), problem.test()));
        if (model.equals(plan.lists().model())) {
          scoreLists(model, FittedModels.rankerOf(scorer), lists, training);
        }
        if (plan.ratings().filter(config::equals).isPresent()) {
          chosenScorer = scorer.storedIn(training.scratch());
        } else {
          scorer.close();
        }
      }
    }
    if (!hadRanker && chosenRanker != null) {
      scoreServedLists(chosenRanker, problem);
    }
  }

  private void scoreErrors(RatingModel model, DistributedScorer scorer, HoldOut test) {
    Map<Slice, Errors> slices = test.errors(scorer);
    if (test.heldOut().hasTimes()) {
      for (Slice slice : List.of(Slice.TIMED, Slice.REPLAY)) {
        slices.put(
            slice,
            model.learnsFromTheUser()
                ? test.withTimes(scorer, slice == Slice.REPLAY)
                : slices.get(Slice.ALL));
      }
    }
    measurements.addAll(Measurement.of(model, slices));
  }

  private void scoreLists(Model model, Ranker ranker, ListHoldOut lists, TrainingSet training) {
    measurements.addAll(Measurement.of(model.name(), lists.measure(ranker), training));
    if (model.equals(plan.lists().model())) {
      chosenRanker = ranker;
    }
  }

  /** Scores the other lists that the site makes from the chosen model of lists. */
  private void scoreServedLists(Ranker ranker, Problem problem) {
    TrainingSet training = problem.training();
    ListHoldOut sample =
        ListHoldOut.of(training.ratings(), problem.test(), SERVED_LIST_USERS)
            .under(training.eligibility());
    ServedLists.of(ranker, training)
        .forEach(
            (name, lister) ->
                measurements.addAll(Measurement.of(name, sample.measure(lister), training)));
  }

  private <T> T timed(Model model, Problem problem, Supplier<T> fit) {
    long start = System.nanoTime();
    T fitted = fit.get();
    double seconds = problem.readTime().plusNanos(System.nanoTime() - start).toNanos() / 1e9;
    measurements.add(
        Measurement.of(
            model, Slice.ALL, "fitSeconds", seconds, problem.training().ratings().count()));
    return fitted;
  }
}
