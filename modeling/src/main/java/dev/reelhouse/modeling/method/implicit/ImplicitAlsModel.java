package dev.reelhouse.modeling.method.implicit;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.model.Budget;
import dev.reelhouse.modeling.model.Declaration;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.Setting;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.model.Trial;
import dev.reelhouse.modeling.model.Trials;
import dev.reelhouse.modeling.scoring.Neighbours;
import dev.reelhouse.modeling.scoring.Ranker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The {@code implicit-als} model: {@link ImplicitAls}, plus the {@link RatedTogether} neighbours of
 * a user's liked and recent movies.
 *
 * <p>The default rank is 32, 64 or 128 at effort quick, normal or best, with 6 sweeps. Tuning
 * starts λ from 2 and the neighbours' weight from 8.
 */
public final class ImplicitAlsModel implements ListModel {
  /** The name of the setting that says how much the neighbours add to a score. */
  private static final String NEIGHBOURS = "neighbours";

  /**
   * The rank at normal effort. Tuned on validation rows; halving or doubling it moves nDCG@10 by
   * −0.0016 or −0.0004.
   */
  private static final int RANK = 64;

  /**
   * The default number of sweeps. Tuned on validation rows; halving or doubling it moves nDCG@10 by
   * −0.0030 or +0.0007.
   */
  private static final int SWEEPS = 6;

  /**
   * The starting value of the search for λ. Tuned on validation rows; halving or doubling it moves
   * nDCG@10 by +0.0024 or −0.0222.
   */
  private static final double USUAL_LAMBDA = 2;

  /**
   * The starting value of the search for the neighbours' weight. Tuned on validation rows; halving
   * or doubling it moves nDCG@10 by +0.0006 or +0.0001.
   */
  private static final double USUAL_NEIGHBOUR_WEIGHT = 8;

  @Override
  public Declaration declaration() {
    return new Declaration(
            "implicit-als",
            Declaration.Role.SUBSTITUTE,
            Setting.RANK,
            Setting.ITERATIONS,
            Setting.LAMBDA)
        .searching(Setting.LAMBDA);
  }

  @Override
  public ModelConfig defaults(Budget budget) {
    return new ModelConfig(
            this,
            new Settings(
                budget.effort().pick(RANK / 2, RANK, 2 * RANK),
                SWEEPS,
                USUAL_LAMBDA,
                budget.seed()))
        .with(NEIGHBOURS, USUAL_NEIGHBOUR_WEIGHT);
  }

  @Override
  public Ranker fit(TrainingSet data, ModelConfig config) {
    Ranker factors = factors(data, config);
    double weight = config.own(NEIGHBOURS);
    return weight == 0
        ? factors
        : factors.with(RatedTogether.liked(data.ratings(), config.settings().seed()).times(weight));
  }

  /** Tunes λ first, then the damping of amounts, then the neighbours' weight. */
  @Override
  public Trial tune(ModelConfig start, Set<Setting> open, Trials trials) {
    RatingMatrix ratings = trials.data().ratings();
    Neighbours neighbours = RatedTogether.liked(ratings, start.settings().seed());
    Map<ModelConfig, Ranker> fits = new HashMap<>();
    Function<ModelConfig, Trial> attempt =
        config -> {
          Ranker factors =
              fits.computeIfAbsent(
                  ImplicitAls.ofFactors(config), key -> factors(trials.data(), key));
          return trials.measure(config, factors.with(neighbours.times(config.own(NEIGHBOURS))));
        };
    Trial searched = trials.searchLambda(ImplicitAls.withUsualPower(start, ratings), open, attempt);
    Trial usual =
        Stream.concat(
                Stream.of(searched),
                ImplicitAls.otherPowers(searched.config()).stream().map(attempt))
            .min(Trial.BEST_FIRST)
            .orElseThrow();
    List<Trial> blends = new ArrayList<>(List.of(usual));
    for (double multiple : List.of(0.0, 0.5, 2.0)) {
      blends.add(attempt.apply(usual.config().with(NEIGHBOURS, multiple * start.own(NEIGHBOURS))));
    }
    return Collections.min(blends, Trial.BEST_FIRST);
  }

  private static Ranker factors(TrainingSet data, ModelConfig config) {
    Ranker fitted = ImplicitAls.fit(data.ratings(), config, data.progress().between(0, 0.8));
    return ImplicitAls.withPopularity(fitted, data.ratings());
  }
}
