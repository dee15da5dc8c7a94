package dev.reelhouse.modeling.method.next;

import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.method.baseline.PopularityModel;
import dev.reelhouse.modeling.method.implicit.ImplicitAls;
import dev.reelhouse.modeling.method.implicit.RatedTogether;
import dev.reelhouse.modeling.model.Budget;
import dev.reelhouse.modeling.model.Declaration;
import dev.reelhouse.modeling.model.Effort;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.Setting;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.warehouse.RefusedException;

/**
 * The {@code next-movie} model: predicts what a user interacts with next from the order of their
 * history. A movie's score is its logit in the terms that {@link NextMovie} fits, plus its weight
 * as a neighbour of the user's latest few movies. Data with no times is refused.
 *
 * <p>At effort quick, normal or best, the default rank is 32, 64 or 128, and the passes start at 6,
 * 12 or 30. They fall to 1 on more ratings: at normal effort, above 5 million.
 */
public final class NextMovieModel implements ListModel {
  @Override
  public Declaration declaration() {
    return new Declaration(
        "next-movie", Declaration.Role.ON_REQUEST, Setting.RANK, Setting.ITERATIONS);
  }

  @Override
  public ModelConfig defaults(Budget budget) {
    // All values limit run time.
    Effort effort = budget.effort();
    int passes = budget.passes(effort.pick(2, 10, 40), 1, effort.pick(6, 12, 30));
    return new ModelConfig(this, new Settings(effort.pick(32, 64, 128), passes, 0, budget.seed()));
  }

  @Override
  public Footprint footprint(ModelConfig config) {
    return NextMovie.footprint(config.settings().rank());
  }

  @Override
  public Ranker fit(TrainingSet data, ModelConfig config) {
    RatingMatrix ratings = data.ratings();
    if (!ratings.timeline().isOrdered()) {
      throw new RefusedException(
          "Cannot train next-movie: the ratings have no times that put one before another, or under"
              + " a tenth of them do. Load ratings with a timestamp, or leave out --model.");
    }
    Settings settings = config.settings();
    Ranker popular = PopularityModel.fit(ratings, PopularityModel.USUAL_HALVINGS);
    Factors movies = popular.movies();
    return new Ranker(
        Factors.ofRows(movies.ids(), movies.rows().times(ImplicitAls.POPULARITY)),
        popular.feedback(),
        RatedTogether.rated(ratings, settings.seed()),
        NextMovie.fit(
            ratings, settings.rank(), settings.iterations(), settings.seed(), data.progress()));
  }
}
