package dev.reelhouse.modeling;

import dev.reelhouse.modeling.evaluation.Errors;
import dev.reelhouse.modeling.evaluation.HoldOut;
import dev.reelhouse.modeling.evaluation.Slice;
import dev.reelhouse.modeling.fit.Ratings;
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
  private final Fitter fitter;
  private final HoldOut test;
  private final Duration reading;
  private final List<Measurement> measurements = new ArrayList<>();

  /** The time that reading the training ratings took is part of each model's fitSeconds. */
  Evaluation(Fitter fitter, Ratings test, Duration reading) {
    this.fitter = fitter;
    this.test = new HoldOut(fitter.ratings(), test);
    this.reading = reading;
  }

  List<Measurement> run(Plan plan, Progress progress) {
    boolean replayable = test.heldOut().hasTimes();
    for (Recipe recipe : plan.evaluated()) {
      ModelName model = recipe.model();
      if (model.hasFactors()) {
        progress.step("Evaluating " + model);
      }
      if (!model.predictsRatings()) {
        measureLists(model, timed(model, () -> fitter.ranker(recipe)));
        continue;
      }
      Scorer scorer = timed(model, () -> fitter.scorer(recipe));
      Map<Slice, Errors> slices = test.errors(scorer);
      if (replayable) {
        // The mean has no term for the user, so nothing that a user rates can change it.
        slices.put(
            Slice.REPLAY, model == ModelName.MEAN ? slices.get(Slice.ALL) : test.replay(scorer));
      }
      measurements.addAll(Measurement.of(model, slices));
      if (model == plan.lists().model()) {
        measureLists(model, new FoldIn(scorer).ranker());
      }
    }
    return List.copyOf(measurements);
  }

  private void measureLists(ModelName model, Ranker ranker) {
    measurements.addAll(Measurement.of(model, test.lists(ranker), test.known().movieIds().size()));
  }

  private <T> T timed(ModelName model, Supplier<T> fit) {
    long start = System.nanoTime();
    T fitted = fit.get();
    double seconds = reading.plusNanos(System.nanoTime() - start).toNanos() / 1e9;
    measurements.add(
        new Measurement(model, Slice.ALL, "fitSeconds", seconds, test.known().count()));
    return fitted;
  }
}
