package dev.reelhouse.modeling;

import dev.reelhouse.modeling.evaluation.Errors;
import dev.reelhouse.modeling.evaluation.HoldOut;
import dev.reelhouse.modeling.evaluation.ListHoldOut;
import dev.reelhouse.modeling.evaluation.Slice;
import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.Model;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.model.Recipe;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.warehouse.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Fits the models of a plan to the training ratings, and measures them on the test ratings. */
final class Evaluation {
  /** Lists are measured on about so many users at most. A budget of time. */
  static final int LIST_USERS = 10_000;

  /** The same for the lists that are made one at a time. */
  private static final int SERVED_LIST_USERS = 1000;

  private final TrainingSet training;
  private final HoldOut test;
  private final ListHoldOut lists;
  private final Duration reading;
  private final List<Measurement> measurements = new ArrayList<>();
  private Optional<DistributedScorer> chosenScorer = Optional.empty();
  private Optional<Ranker> chosenRanker = Optional.empty();

  /** The time that reading the training ratings took is part of each model's fitSeconds. */
  Evaluation(TrainingSet training, Ratings test, Duration reading) {
    this.training = training;
    this.test = new HoldOut(training.ratings(), test);
    this.lists = ListHoldOut.of(training.ratings(), test, LIST_USERS);
    this.reading = reading;
  }

  List<Measurement> run(Plan plan, Progress progress) {
    for (Recipe recipe : plan.evaluated()) {
      Model model = recipe.model();
      progress.step("Evaluating " + (model.hasFactors() ? model.name() : "the baselines"));
      if (model instanceof ListModel ofLists) {
        measureLists(model, timed(model, () -> ofLists.fit(training, recipe)), plan);
      } else if (model instanceof RatingModel ofRatings) {
        DistributedScorer scorer = timed(model, () -> ofRatings.fit(training, recipe));
        measureErrors(ofRatings, scorer);
        if (model.equals(plan.lists().model())) {
          measureLists(model, FittedModels.rankerOf(scorer), plan);
        }
        if (plan.ratings().filter(recipe::equals).isPresent()) {
          chosenScorer = Optional.of(scorer.storedIn(training.scratch()));
        } else {
          scorer.close();
        }
      }
    }
    return List.copyOf(measurements);
  }

  /** The plan's model of ratings as it was evaluated, if it was. */
  Optional<DistributedScorer> chosenScorer() {
    return chosenScorer;
  }

  Optional<Ranker> chosenRanker() {
    return chosenRanker;
  }

  private void measureErrors(RatingModel model, DistributedScorer scorer) {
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

  private void measureLists(Model model, Ranker ranker, Plan plan) {
    measurements.addAll(Measurement.of(model.name(), lists.measure(ranker), training));
    if (model.equals(plan.lists().model())) {
      chosenRanker = Optional.of(ranker);
    }
  }

  /** What the site would make of the chosen model of lists. */
  List<Measurement> ofServedLists(Ranker ranker) {
    ListHoldOut fewer = ListHoldOut.of(training.ratings(), test.heldOut(), SERVED_LIST_USERS);
    List<Measurement> all = new ArrayList<>();
    ServedLists.of(ranker, training)
        .forEach(
            (name, lister) -> all.addAll(Measurement.of(name, fewer.measure(lister), training)));
    return all;
  }

  private <T> T timed(Model model, Supplier<T> fit) {
    long start = System.nanoTime();
    T fitted = fit.get();
    double seconds = reading.plusNanos(System.nanoTime() - start).toNanos() / 1e9;
    measurements.add(Measurement.of(model, Slice.ALL, "fitSeconds", seconds, test.known().count()));
    return fitted;
  }
}
