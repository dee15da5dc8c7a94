package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.evaluation.Errors;
import dev.reelhouse.modeling.model.Declaration;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.model.Recipe;
import dev.reelhouse.modeling.model.Setting;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.model.Trial;
import dev.reelhouse.modeling.model.Trials;
import dev.reelhouse.modeling.scoring.Scorer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** {@link BayesAls}, with a chain that is as long as the size of the data allows. */
public final class BayesAlsModel implements RatingModel {
  /** Our choice; halving or doubling it moves RMSE by +0.0027 or −0.0008. */
  private static final int RANK = 24;

  /**
   * The chain makes as many sweeps as visit so many ratings, within the two bounds below. All three
   * are budgets of time.
   */
  private static final long RATINGS_VISITED = 100_000_000;

  private static final int FEWEST_SWEEPS = 30;
  private static final int MOST_SWEEPS = 120;

  /** A trial only has to show the model's worth, so its chain is cut to this. A budget of time. */
  private static final int TRIAL_SWEEPS = 40;

  @Override
  public Declaration declaration() {
    return new Declaration(
        "bayes-als", Declaration.Role.CANDIDATE, Setting.RANK, Setting.ITERATIONS);
  }

  @Override
  public Recipe defaults(long ratingCount, long seed) {
    int sweeps =
        (int) Math.max(FEWEST_SWEEPS, Math.min(MOST_SWEEPS, RATINGS_VISITED / ratingCount));
    return new Recipe(this, new Settings(RANK, sweeps, 0, seed));
  }

  @Override
  public Scorer fit(TrainingSet data, Recipe recipe) {
    return sampler(data, recipe.settings()).fit((soFar, sweep) -> {});
  }

  @Override
  public Trial tune(Recipe start, Set<Setting> open, Trials trials) {
    int full = start.settings().iterations();
    int sweeps = open.contains(Setting.ITERATIONS) ? Math.min(full, TRIAL_SWEEPS) : full;
    List<Trial.Point> curve = new ArrayList<>();
    Scorer fitted =
        sampler(trials.data(), start.settings().withIterations(sweeps))
            .fit(
                (soFar, sweep) ->
                    curve.add(new Trial.Point(sweep, trials.errors(soFar.get()).rmse())));
    Errors last = trials.errors(fitted);
    curve.add(new Trial.Point(sweeps, last.rmse()));
    return trials.keep(new Trial(start, curve, last.rows()));
  }

  private static BayesAls sampler(TrainingSet data, Settings settings) {
    return new BayesAls(data.ratings(), settings, data.userTraits(), data.movieTraits());
  }
}
