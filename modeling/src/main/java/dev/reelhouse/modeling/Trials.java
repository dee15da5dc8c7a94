package dev.reelhouse.modeling;

import dev.reelhouse.modeling.evaluation.Errors;
import dev.reelhouse.modeling.evaluation.HoldOut;
import dev.reelhouse.modeling.evaluation.ListQuality;
import dev.reelhouse.modeling.evaluation.Slice;
import dev.reelhouse.modeling.fit.Als;
import dev.reelhouse.modeling.fit.ImplicitAls;
import dev.reelhouse.modeling.fit.RatedTogether;
import dev.reelhouse.modeling.fit.Settings;
import dev.reelhouse.modeling.scoring.Neighbours;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.warehouse.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/** Tries settings on the validation rows, and keeps a record of every trial. */
final class Trials {
  /** ALS stops when a sweep gains less than this share of the RMSE. */
  private static final double LEAST_GAIN = 2e-4;

  private static final int FEWEST_SWEEPS = 3;
  private static final int MOST_DOUBLINGS = 3;

  /** The sampler only has to show its worth here, so its chain is cut to this length. */
  private static final int TRIAL_SAMPLES = 40;

  private final Fitter fitter;
  private final HoldOut validation;
  private final Progress progress;
  private final List<Trial> made = new ArrayList<>();

  Trials(Fitter fitter, HoldOut validation, Progress progress) {
    this.fitter = fitter;
    this.validation = validation;
    this.progress = progress;
  }

  List<Trial> made() {
    return List.copyOf(made);
  }

  /** The best trial of a model. The flags say which settings are free to be searched. */
  Trial best(Recipe start, boolean anyLambda, boolean anyIterations) {
    if (start.model().hasFactors()) {
      progress.step("Tuning " + start.model() + " on a part of trainingData");
    }
    return switch (start.model()) {
      case MEAN, BIAS, MLLIB_ALS -> measure(start, fitter.scorer(start));
      case ALS -> search(start, anyLambda, lambda -> als(start, lambda, anyIterations));
      case BAYES_ALS -> sampler(start, anyIterations);
      case POPULARITY -> measure(start, fitter.ranker(start));
      case IMPLICIT_ALS -> implicit(start, anyLambda);
    };
  }

  /** Doubles λ for as long as that helps; if it does not help at all, halves it likewise. */
  private static Trial search(Recipe start, boolean anyLambda, DoubleFunction<Trial> attempt) {
    Trial best = attempt.apply(start.settings().lambda());
    for (double factor : anyLambda ? List.of(2.0, 0.5) : List.<Double>of()) {
      int steps = 0;
      for (; steps < MOST_DOUBLINGS; steps++) {
        Trial next = attempt.apply(best.recipe().settings().lambda() * factor);
        if (Trial.BEST_FIRST.compare(next, best) >= 0) {
          break;
        }
        best = next;
      }
      if (steps > 0) {
        break;
      }
    }
    return best;
  }

  private Trial als(Recipe start, double lambda, boolean stopEarly) {
    Settings settings = start.settings().withLambda(lambda);
    Als als = new Als(fitter.ratings(), settings);
    List<Trial.Point> curve = new ArrayList<>();
    Errors errors = Errors.NONE;
    for (int sweep = 1; sweep <= settings.iterations(); sweep++) {
      als.sweep();
      if (stopEarly || sweep == settings.iterations()) {
        double before = errors.rmse();
        errors = errors(als.scorer());
        curve.add(new Trial.Point(sweep, errors.rmse()));
        if (sweep >= FEWEST_SWEEPS && errors.rmse() > before * (1 - LEAST_GAIN)) {
          break;
        }
      }
    }
    int sweeps = curve.get(curve.size() - 1).iteration();
    return keep(new Trial(start.with(settings.withIterations(sweeps)), curve, errors.rows()));
  }

  private Trial sampler(Recipe start, boolean shorten) {
    int full = start.settings().iterations();
    Settings settings =
        start.settings().withIterations(shorten ? Math.min(full, TRIAL_SAMPLES) : full);
    List<Trial.Point> curve = new ArrayList<>();
    Errors last =
        errors(
            fitter
                .sampler(settings)
                .fit(
                    (soFar, sweep) ->
                        curve.add(new Trial.Point(sweep, errors(soFar.get()).rmse()))));
    curve.add(new Trial.Point(settings.iterations(), last.rmse()));
    return keep(new Trial(start, curve, last.rows()));
  }

  /** First λ, then how much the neighbours count. */
  private Trial implicit(Recipe start, boolean anyLambda) {
    Neighbours neighbours = RatedTogether.fit(fitter.ratings(), start.settings().seed());
    Map<Settings, Ranker> fits = new HashMap<>();
    DoubleFunction<Trial> attempt =
        lambda -> blend(start.with(start.settings().withLambda(lambda)), fits, neighbours);
    Trial usual = search(start, anyLambda, attempt);
    List<Trial> blends = new ArrayList<>(List.of(usual));
    for (double weight : List.of(0.0, start.neighbourWeight() / 2, start.neighbourWeight() * 2)) {
      blends.add(
          blend(new Recipe(start.model(), usual.recipe().settings(), weight), fits, neighbours));
    }
    return Collections.min(blends, Trial.BEST_FIRST);
  }

  private Trial blend(Recipe recipe, Map<Settings, Ranker> fits, Neighbours neighbours) {
    Ranker factors =
        fits.computeIfAbsent(recipe.settings(), s -> ImplicitAls.fit(fitter.ratings(), s));
    return measure(recipe, factors.with(neighbours.times(recipe.neighbourWeight())));
  }

  private Trial measure(Recipe recipe, Scorer scorer) {
    Errors errors = errors(scorer);
    Trial.Point point = new Trial.Point(recipe.settings().iterations(), errors.rmse());
    return keep(new Trial(recipe, List.of(point), errors.rows()));
  }

  private Trial measure(Recipe recipe, Ranker ranker) {
    ListQuality lists = validation.lists(ranker);
    double ndcg = lists.users() == 0 ? 0 : lists.ndcg();
    Trial.Point point = new Trial.Point(recipe.settings().iterations(), ndcg);
    return keep(new Trial(recipe, List.of(point), lists.users()));
  }

  private Errors errors(Scorer scorer) {
    return validation.errors(scorer).getOrDefault(Slice.ALL, Errors.NONE);
  }

  private Trial keep(Trial trial) {
    made.add(trial);
    return trial;
  }
}
