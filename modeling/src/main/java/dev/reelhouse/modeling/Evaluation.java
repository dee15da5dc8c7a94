package dev.reelhouse.modeling;

import dev.reelhouse.modeling.evaluation.Errors;
import dev.reelhouse.modeling.evaluation.HoldOut;
import dev.reelhouse.modeling.evaluation.Slice;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.Model;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.model.Recipe;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.FoldIn;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.warehouse.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Fits the models of a plan to the training ratings, and measures them on the test ratings. */
final class Evaluation {
  private final TrainingSet training;
  private final HoldOut test;
  private final Duration reading;
  private final List<Measurement> measurements = new ArrayList<>();

  /** The time that reading the training ratings took is part of each model's fitSeconds. */
  Evaluation(TrainingSet training, Ratings test, Duration reading) {
    this.training = training;
    this.test = new HoldOut(training.ratings(), test);
    this.reading = reading;
  }

  List<Measurement> run(Plan plan, Progress progress) {
    boolean replayable = test.heldOut().hasTimes();
    for (Recipe recipe : plan.evaluated()) {
      Model model = recipe.model();
      if (model.hasFactors()) {
        progress.step("Evaluating " + model.name());
      }
      if (model instanceof ListModel lists) {
        measureLists(model, timed(model, () -> lists.fit(training, recipe)));
      } else if (model instanceof RatingModel ratings) {
        Scorer scorer = timed(model, () -> ratings.fit(training, recipe));
        Map<Slice, Errors> slices = test.errors(scorer);
        if (replayable) {
          slices.put(
              Slice.REPLAY,
              ratings.learnsFromTheUser() ? test.replay(scorer) : slices.get(Slice.ALL));
        }
        measurements.addAll(Measurement.of(model, slices));
        if (model.equals(plan.lists().model())) {
          measureLists(model, new FoldIn(scorer).ranker());
        }
      }
    }
    return List.copyOf(measurements);
  }

  private void measureLists(Model model, Ranker ranker) {
    measurements.addAll(Measurement.of(model, test.lists(ranker), test.known().movieIds().size()));
  }

  private <T> T timed(Model model, Supplier<T> fit) {
    long start = System.nanoTime();
    T fitted = fit.get();
    double seconds = reading.plusNanos(System.nanoTime() - start).toNanos() / 1e9;
    measurements.add(Measurement.of(model, Slice.ALL, "fitSeconds", seconds, test.known().count()));
    return fitted;
  }
}
