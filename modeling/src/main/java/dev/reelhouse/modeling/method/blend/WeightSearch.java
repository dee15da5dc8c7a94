package dev.reelhouse.modeling.method.blend;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.modeling.evaluation.Difference;
import dev.reelhouse.modeling.evaluation.ListQuality;
import dev.reelhouse.modeling.method.implicit.ImplicitAls;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.Setting;
import dev.reelhouse.modeling.model.Trial;
import dev.reelhouse.modeling.model.Trials;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.warehouse.Progress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.util.Precision;

/**
 * Searches for the blend with the best nDCG@10 on the validation rows, one setting at a time. A
 * change is kept only if it gains 1% and a standard error, compared user by user.
 */
final class WeightSearch {
  /**
   * The multiples at which a weight is tried, upward and then downward, for as long as that helps.
   * Kept few to limit run time.
   */
  private static final List<List<Double>> MULTIPLES =
      List.of(List.of(3.0, 10.0, 30.0), List.of(0.3, 0.1));

  /**
   * The popularity weights to try. All are tried, because a small weight changes few lists. On a
   * tie the earlier one is kept, which is nearer to the baseline.
   */
  private static final List<Double> POPULARITIES = List.of(30.0, 10.0, 3.0, 1.0, 0.3);

  /** The smallest relative gain in nDCG that justifies a change. Set by judgement. */
  private static final double LEAST_GAIN = 0.01;

  private final Trials trials;
  private final Components components;
  private final Map<ModelConfig, Ranker> fits = new HashMap<>();
  private final Map<ModelConfig, ListQuality> qualities = new HashMap<>();

  WeightSearch(Trials trials, Components components) {
    this.trials = trials;
    this.components = components;
  }

  Trial from(ModelConfig start, Set<Setting> open) {
    Trial best = attempt(start);
    for (double weight : POPULARITIES) {
      Trial next = attempt(withPopularity(start, weight));
      best = isBetter(next, best) ? next : best;
    }
    best = trials.searchLambda(best, open, this::attempt, this::isBetter);
    for (ModelConfig damped : ImplicitAls.otherPowers(best.config())) {
      Trial next = attempt(damped);
      best = isBetter(next, best) ? next : best;
    }
    for (String weight :
        List.of(Components.NEIGHBOURS, Components.NEXT, Components.ANY_TIME, Components.LATEST)) {
      best = best.config().own(weight) > 0 ? vary(best, weight) : best;
    }
    return best;
  }

  /**
   * Sets the popularity weight, and divides {@code anytime} by it if it is above 1. The reordering
   * scales with the scores, so a larger popularity weight alone would not outweigh it.
   */
  private static ModelConfig withPopularity(ModelConfig start, double weight) {
    double anyTime = Precision.round(start.own(Components.ANY_TIME) / Math.max(1, weight), 4);
    return start.with(Components.POPULARITY, weight).with(Components.ANY_TIME, anyTime);
  }

  private Trial vary(Trial start, String weight) {
    Trial best = start;
    for (List<Double> direction : MULTIPLES) {
      for (double multiple : direction) {
        double value = Precision.round(start.config().own(weight) * multiple, 4);
        Trial next = attempt(start.config().with(weight, value));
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

  private Trial attempt(ModelConfig config) {
    Ranker factors =
        fits.computeIfAbsent(
            ImplicitAls.ofFactors(config),
            key -> ImplicitAls.fit(trials.data().ratings(), key, Progress.SILENT));
    ListQuality quality = trials.quality(components.blend(factors, config));
    qualities.put(config, quality);
    return trials.keep(config, quality);
  }

  /**
   * Whether {@code next} is better by more than noise. With a hundred users, a few lucky lists
   * would otherwise choose the settings.
   */
  private boolean isBetter(Trial next, Trial best) {
    return Difference.ofLists(qualityOf(next), qualityOf(best))
        .filter(difference -> difference.isLikelyWorse(LEAST_GAIN))
        .isPresent();
  }

  private ListQuality qualityOf(Trial trial) {
    return requireNonNull(qualities.get(trial.config()));
  }
}
