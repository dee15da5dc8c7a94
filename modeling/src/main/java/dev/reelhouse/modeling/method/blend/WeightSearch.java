package dev.reelhouse.modeling.method.blend;

import dev.reelhouse.modeling.method.implicit.ImplicitAls;
import dev.reelhouse.modeling.model.Recipe;
import dev.reelhouse.modeling.model.Setting;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.model.Trial;
import dev.reelhouse.modeling.model.Trials;
import dev.reelhouse.modeling.scoring.Ranker;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.util.Precision;

/** Looks for the blend with the best nDCG on the validation rows, one setting at a time. */
final class WeightSearch {
  /** Each weight is tried at these multiples for as long as that helps. A budget of time. */
  private static final List<List<Double>> MULTIPLES =
      List.of(List.of(3.0, 10.0, 30.0), List.of(0.3, 0.1));

  /**
   * The search sets out from lists that are all but the baseline's, and leaves them only for a
   * gain. A small weight of popularity sways few lists, so these are all tried.
   */
  private static final List<Double> POPULARITIES = List.of(30.0, 10.0, 3.0, 1.0, 0.3, 0.03);

  /** A smaller share of the nDCG is put down to chance. Set by judgement. */
  private static final double LEAST_GAIN = 0.01;

  private final Trials trials;
  private final Parts parts;
  private final Map<Settings, Ranker> fits = new HashMap<>();

  WeightSearch(Trials trials, Parts parts) {
    this.trials = trials;
    this.parts = parts;
  }

  Trial from(Recipe start, Set<Setting> open) {
    Trial best =
        POPULARITIES.stream()
            .map(weight -> attempt(withPopularity(start, weight)))
            .reduce((earlier, next) -> isBetter(next, earlier) ? next : earlier)
            .orElseThrow();
    best = trials.searchLambda(best, open, this::attempt, WeightSearch::isBetter);
    for (String weight : List.of(Parts.NEIGHBOURS, Parts.NEXT, Parts.ANY_TIME, Parts.LATEST)) {
      best = best.recipe().own(weight) > 0 ? vary(best, weight) : best;
    }
    return best;
  }

  /** The reordering is in proportion to the scores, so it would not yield to popularity unaided. */
  private static Recipe withPopularity(Recipe start, double weight) {
    double anyTime = Precision.round(start.own(Parts.ANY_TIME) / Math.max(1, weight), 4);
    return start.with(Parts.POPULARITY, weight).with(Parts.ANY_TIME, anyTime);
  }

  private Trial vary(Trial start, String weight) {
    Trial best = start;
    for (List<Double> direction : MULTIPLES) {
      for (double multiple : direction) {
        double value = Precision.round(start.recipe().own(weight) * multiple, 4);
        Trial next = attempt(start.recipe().with(weight, value));
        if (!isBetter(next, best)) {
          break;
        }
        best = next;
      }
      if (!best.equals(start)) {
        break;
      }
    }
    return best;
  }

  private Trial attempt(Recipe recipe) {
    Ranker factors =
        fits.computeIfAbsent(
            recipe.settings(), settings -> ImplicitAls.fit(trials.data().ratings(), settings));
    return trials.measure(recipe, parts.blend(factors, recipe));
  }

  /** A loss is the negative nDCG. */
  private static boolean isBetter(Trial next, Trial best) {
    return next.loss() < best.loss() * (1 + LEAST_GAIN);
  }
}
