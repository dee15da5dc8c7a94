package dev.reelhouse.modeling.method.blend;

import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.method.baseline.PopularityModel;
import dev.reelhouse.modeling.method.implicit.ImplicitAls;
import dev.reelhouse.modeling.method.next.NextMovie;
import dev.reelhouse.modeling.model.Budget;
import dev.reelhouse.modeling.model.Declaration;
import dev.reelhouse.modeling.model.Effort;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.Setting;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.model.Trial;
import dev.reelhouse.modeling.model.Trials;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.warehouse.Progress;
import java.util.Set;

/**
 * The {@code blend} model: a weighted sum of the other list models. The factors of {@link
 * ImplicitAls} have weight 1, and {@link WeightSearch} tunes λ, the damping of amounts and five
 * weights:
 *
 * <ul>
 *   <li>{@code popularity}: the score of {@link PopularityModel} from liked ratings only, with the
 *       {@code halvings} that it was tuned to;
 *   <li>{@code neighbours}: the neighbours of all the user's movies;
 *   <li>{@code latest}: the neighbours of the latest few;
 *   <li>{@code next}: the score of {@link NextMovie}, fitted in {@code passes} passes;
 *   <li>{@code anytime}: how likely the movie was to come next at any point of the user's history.
 *       It reorders the best 100.
 * </ul>
 *
 * <p>Without times, the last three are 0. At effort quick, normal or best, the default rank is 32,
 * 128 (64 above 3 million training ratings) or 128. The passes start at 3, 6 or 12, and fall to 1
 * on more ratings.
 */
public final class BlendModel implements ListModel {
  private static final int SWEEPS = 6;

  /** Above this many ratings, making every user's list at the full rank would take too long. */
  private static final long MANY_RATINGS = 3_000_000;

  @Override
  public Declaration declaration() {
    return new Declaration(
            "blend", Declaration.Role.CANDIDATE, Setting.RANK, Setting.ITERATIONS, Setting.LAMBDA)
        .searching(Setting.LAMBDA);
  }

  /** Returns the defaults. The weights and λ are only the starting values of the search. */
  @Override
  public ModelConfig defaults(Budget budget) {
    Effort effort = budget.effort();
    int rank = effort.pick(32, budget.ratingCount() > MANY_RATINGS ? 64 : 128, 128);
    return new ModelConfig(this, new Settings(rank, SWEEPS, 1.4, budget.seed()))
        .with(Components.POPULARITY, 0.03)
        .with(Components.NEIGHBOURS, 18)
        .with(Components.LATEST, 0.1)
        .with(Components.NEXT, 0.003)
        .with(Components.ANY_TIME, 0.1)
        .with(Components.PASSES, budget.passes(effort.pick(1, 3, 12), 1, effort.pick(3, 6, 12)))
        .with(PopularityModel.HALVINGS, PopularityModel.USUAL_HALVINGS);
  }

  @Override
  public Footprint footprint(ModelConfig config) {
    return Footprint.ofAls(config.settings().rank())
        .plus(NextMovie.footprint(Components.SEQUENCE_RANK));
  }

  @Override
  public Ranker fit(TrainingSet data, ModelConfig config) {
    Progress progress = data.progress();
    Ranker factors = ImplicitAls.fit(data.ratings(), config, progress.between(0, 0.3));
    return Components.fit(data.ratings(), config, progress.between(0.4, 1)).blend(factors, config);
  }

  /** Tunes the weights and λ. The time decay is taken from the best trial of {@code popularity}. */
  @Override
  public Trial tune(ModelConfig usual, Set<Setting> open, Trials trials) {
    RatingMatrix ratings = trials.data().ratings();
    boolean ordered = ratings.timeline().isOrdered();
    ModelConfig decay =
        trials.made().stream()
            .filter(trial -> trial.config().model() instanceof PopularityModel)
            .min(Trial.BEST_FIRST)
            .map(best -> best.config().own(PopularityModel.HALVINGS))
            .map(halvings -> usual.with(PopularityModel.HALVINGS, halvings))
            .orElse(usual);
    ModelConfig start =
        ordered
            ? decay
            : decay
                .with(Components.LATEST, 0)
                .with(Components.NEXT, 0)
                .with(Components.ANY_TIME, 0);
    return new WeightSearch(trials, Components.fit(ratings, start, Progress.SILENT))
        .from(ImplicitAls.withUsualPower(start, ratings), open);
  }
}
