package dev.reelhouse.modeling.method.als;

import dev.reelhouse.modeling.evaluation.Errors;
import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.method.cold.ColdStart;
import dev.reelhouse.modeling.model.Budget;
import dev.reelhouse.modeling.model.Declaration;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.model.Setting;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.model.Trial;
import dev.reelhouse.modeling.model.Trials;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * The {@code als} model: {@link Als} plus {@link ColdStart}, with λ and the number of sweeps tuned.
 *
 * <p>The default rank is 16, 32 or 64 at effort quick, normal or best. Tuning starts from λ = 0.05,
 * and doubles or halves it while that helps, except at effort quick. A trial runs up to 15 sweeps,
 * stops once a sweep lowers the RMSE by less than 0.02%, and keeps the best sweep. That search uses
 * the warm validation rows; a last trial scores its result on all of them.
 */
public final class AlsModel implements RatingModel {
  /**
   * The rank at normal effort. Tuned on validation rows; halving or doubling it moves RMSE by
   * +0.0006 or −0.0001.
   */
  private static final int RANK = 32;

  /**
   * The maximum number of sweeps; tuning may stop earlier. Tuned on validation rows; halving or
   * doubling it moves RMSE by +0.0008 or 0.
   */
  private static final int MOST_SWEEPS = 15;

  /**
   * Tuning stops when a sweep gains less than this share of the RMSE. Set by judgement, at about
   * the last digit that a summary shows.
   */
  private static final double LEAST_GAIN = 2e-4;

  /**
   * The sweeps before early stopping applies, since from a random start the first ones can gain
   * little. Set by judgement.
   */
  private static final int FEWEST_SWEEPS = 3;

  /**
   * λ_b, the regularisation of the biases, which matters most where users have few ratings. Tuned
   * on validation rows.
   */
  private static final float BIAS_LAMBDA = 3;

  @Override
  public Declaration declaration() {
    return new Declaration(
            "als", Declaration.Role.CANDIDATE, Setting.RANK, Setting.ITERATIONS, Setting.LAMBDA)
        .searching(Setting.ITERATIONS, Setting.LAMBDA);
  }

  @Override
  public ModelConfig defaults(Budget budget) {
    int rank = budget.effort().pick(RANK / 2, RANK, 2 * RANK);
    return new ModelConfig(this, new Settings(rank, MOST_SWEEPS, Als.USUAL_LAMBDA, budget.seed()));
  }

  @Override
  public Footprint footprint(ModelConfig config) {
    return Footprint.ofAls(config.settings().rank()).plus(ColdStart.FOOTPRINT);
  }

  @Override
  public DistributedScorer fit(TrainingSet data, ModelConfig config) {
    try (Als als = start(data, config)) {
      return new ColdStart(data).extend(als.after(config.settings().iterations(), data.progress()));
    }
  }

  @Override
  public Trial tune(ModelConfig start, Set<Setting> open, Trials trials) {
    ModelConfig best = start;
    if (!Collections.disjoint(open, declaration().searched())) {
      boolean stopEarly = open.contains(Setting.ITERATIONS);
      best =
          trials.searchLambda(start, open, config -> attempt(config, stopEarly, trials)).config();
    }
    return trials.measure(best, fit(trials.data(), best));
  }

  private static Als start(TrainingSet data, ModelConfig config) {
    return new Als(data.ratings(), config.settings(), BIAS_LAMBDA, data.scratch());
  }

  /**
   * Runs one trial and scores it on the warm rows, whose user and movie both have training ratings.
   * The other rows hardly depend on the settings, and would mask the difference.
   */
  private static Trial attempt(ModelConfig config, boolean stopEarly, Trials trials) {
    Settings settings = config.settings();

    List<Trial.Point> curve = new ArrayList<>();
    Errors errors = Errors.NONE;
    try (Als als = start(trials.data(), config)) {
      for (int sweep = 1; sweep <= settings.iterations(); sweep++) {
        als.sweep();
        if (stopEarly || sweep == settings.iterations()) {
          double before = errors.rmse();
          errors = trials.warmErrors(als.scorer());
          curve.add(new Trial.Point(sweep, errors.rmse()));
          if (sweep >= FEWEST_SWEEPS && errors.rmse() > before * (1 - LEAST_GAIN)) {
            break;
          }
        }
      }
    }
    int sweeps = Collections.min(curve, Comparator.comparingDouble(Trial.Point::value)).iteration();
    return trials.keep(
        new Trial(config.with(settings.withIterations(sweeps)), curve, errors.rows()));
  }
}
