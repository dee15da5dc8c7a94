package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.evaluation.Errors;
import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.model.Budget;
import dev.reelhouse.modeling.model.Declaration;
import dev.reelhouse.modeling.model.Effort;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.model.Setting;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.model.Trial;
import dev.reelhouse.modeling.model.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The {@code bayes-als} model: {@link BayesAls}, with a shorter chain on more ratings.
 *
 * <p>At effort quick, normal or best, the default rank is 15, 31 or 63, and the sweeps range from
 * 40 to 15, 120 to 16 or 400 to 60. At normal effort that is 120 sweeps up to 830,000 training
 * ratings, falling to 16 at 6 million.
 */
public final class BayesAlsModel implements RatingModel {
  /**
   * The maximum sweeps of a trial, which only has to compare the model with others. Limits run
   * time.
   */
  private static final int TRIAL_SWEEPS = 40;

  @Override
  public Declaration declaration() {
    return new Declaration(
        "bayes-als", Declaration.Role.CANDIDATE, Setting.RANK, Setting.ITERATIONS);
  }

  @Override
  public ModelConfig defaults(Budget budget) {
    // With its bias, a row of each rank fills whole SIMD registers. All values limit run time.
    Effort effort = budget.effort();
    int sweeps =
        budget.passes(
            effort.pick(20, 100, 800), effort.pick(15, 16, 60), effort.pick(40, 120, 400));
    return new ModelConfig(this, new Settings(effort.pick(15, 31, 63), sweeps, 0, budget.seed()));
  }

  @Override
  public Footprint footprint(ModelConfig config) {
    return BayesAls.footprint(config.settings().rank());
  }

  @Override
  public DistributedScorer fit(TrainingSet data, ModelConfig config) {
    return new BayesAls(data, config.settings()).fit((soFar, sweep) -> {});
  }

  @Override
  public Trial tune(ModelConfig start, Set<Setting> open, Trials trials) {
    int full = start.settings().iterations();
    int sweeps = open.contains(Setting.ITERATIONS) ? Math.min(full, TRIAL_SWEEPS) : full;
    List<Trial.Point> curve = new ArrayList<>();
    DistributedScorer fitted =
        new BayesAls(trials.data(), start.settings().withIterations(sweeps))
            .fit(
                (soFar, sweep) ->
                    curve.add(new Trial.Point(sweep, trials.errors(soFar.get()).rmse())));
    Errors last = trials.errors(fitted);
    curve.add(new Trial.Point(sweeps, last.rmse()));
    return trials.keep(new Trial(start, curve, last.rows()));
  }
}
